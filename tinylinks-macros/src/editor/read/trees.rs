//! Token trees that are cheap to look at.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// What is in more brackets than this is left out, so that no stack runs out, here or in rust-analyzer.
const DEEPEST: usize = 64;

#[derive(Clone)]
pub enum Tree {
    Word(Word),
    Mark(char),
    /// As it is written.
    Literal(String),
    Round(Vec<Tree>),
    Square(Vec<Tree>),
    Curly(Vec<Tree>),
}

#[derive(Clone)]
pub struct Word {
    /// Without any `r#`.
    pub text: String,
    pub span: Span,
    is_raw: bool,
}

impl Word {
    /// Its text, unless an `r#` keeps it from being a keyword.
    pub fn keyword(&self) -> &str {
        if self.is_raw { "" } else { &self.text }
    }

    pub fn is_capitalised(&self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }
}

impl Tree {
    pub fn word(&self) -> Option<&Word> {
        if let Tree::Word(word) = self { Some(word) } else { None }
    }

    pub fn keyword(&self) -> &str {
        self.word().map_or("", Word::keyword)
    }

    pub fn is(&self, mark: char) -> bool {
        matches!(self, Tree::Mark(found) if *found == mark)
    }
}

pub fn trees(tokens: TokenStream) -> Vec<Tree> {
    within(tokens, 0)
}

fn within(tokens: TokenStream, depth: usize) -> Vec<Tree> {
    let mut trees = Vec::new();
    for token in tokens.into_iter().take_while(|_| depth <= DEEPEST) {
        match token {
            TokenTree::Ident(word) => {
                let written = word.to_string();
                let (text, is_raw) = (written.trim_start_matches("r#"), written.starts_with("r#"));
                trees.push(Tree::Word(Word { text: text.to_owned(), span: word.span(), is_raw }));
            }
            TokenTree::Punct(mark) => trees.push(Tree::Mark(mark.as_char())),
            TokenTree::Literal(literal) => trees.push(Tree::Literal(literal.to_string())),
            TokenTree::Group(group) => {
                let inside = within(group.stream(), depth + 1);
                match group.delimiter() {
                    Delimiter::Parenthesis => trees.push(Tree::Round(inside)),
                    Delimiter::Bracket => trees.push(Tree::Square(inside)),
                    Delimiter::Brace => trees.push(Tree::Curly(inside)),
                    Delimiter::None => trees.extend(inside),
                }
            }
        }
    }
    trees
}

/// Cut before the first place that `is_end` accepts. That is given all the trees from there on.
pub fn until(trees: &[Tree], is_end: impl Fn(&[Tree]) -> bool) -> (&[Tree], &[Tree]) {
    trees.split_at((0..trees.len()).find(|&at| is_end(&trees[at..])).unwrap_or(trees.len()))
}

/// The parts between commas. Those among a type's arguments do not count.
pub fn listed(trees: &[Tree]) -> impl Iterator<Item = &[Tree]> {
    let mut angles = 0usize;
    let parts = trees.split(move |tree| {
        angles = (angles + usize::from(tree.is('<'))).saturating_sub(usize::from(tree.is('>')));
        angles == 0 && tree.is(',')
    });
    parts.filter(|part| !part.is_empty())
}

/// What is inside each `#[…]` or `#![…]` at the start, and the trees after those.
pub fn attributes(mut trees: &[Tree]) -> (Vec<&[Tree]>, &[Tree]) {
    let mut found = Vec::new();
    while let [Tree::Mark('#'), Tree::Square(inside), rest @ ..]
    | [Tree::Mark('#'), Tree::Mark('!'), Tree::Square(inside), rest @ ..] = trees
    {
        found.push(&inside[..]);
        trees = rest;
    }
    (found, trees)
}

/// A signature as it is usually written.
pub fn spelled(trees: &[Tree]) -> String {
    let mut text = String::new();
    for (index, tree) in trees.iter().enumerate() {
        text += if is_spaced(&trees[..index], &trees[index..]) { " " } else { "" };
        text += &match tree {
            Tree::Word(word) => word.text.clone(),
            Tree::Mark(mark) => mark.to_string(),
            Tree::Literal(literal) => literal.clone(),
            Tree::Round(inside) => format!("({})", spelled(inside)),
            Tree::Square(inside) => format!("[{}]", spelled(inside)),
            Tree::Curly(inside) => format!("{{ {} }}", spelled(inside)),
        };
    }
    text
}

fn is_spaced(before: &[Tree], after: &[Tree]) -> bool {
    use Tree::{Mark, Round, Word};

    match (before, after) {
        ([.., Mark(',')], _) | ([_, ..], [Mark('<'), Mark('-'), ..]) => true,
        ([.., Mark(':'), Mark(':')] | [] | [.., Mark('.' | '<' | '#' | '!')], _) => false,
        (_, [Mark(',' | ';' | '.' | ':' | '<' | '>'), ..]) => false,
        ([.., Mark('=' | '+' | '&' | '|')], [Mark('=' | '+' | '&' | '|'), ..]) => false,
        ([.., Word(word)], [Round(_), ..]) => word.text == "for",
        _ => true,
    }
}
