//! HTML literals.

use smol_str::SmolStr;

use super::{Nest, Parsed, Parser};
use crate::diagnostic::{Expected, Report, Syntax};
use crate::html::{Content, Element};
use crate::syntax::ast::{Attribute, AttributeValue, Child, Markup, Name};
use crate::syntax::tokens::{Bracket, Token, unraw};

impl Parser<'_> {
    /// Markup as an expression.
    pub(super) fn lone_markup(&mut self) -> Parsed<Markup> {
        let markup = self.markup()?;
        // A brace may follow the subject of an `if` or a `switch`.
        let is_hole = self.at_bracket(Bracket::Curly) && self.depths[Nest::Prefix as usize] == 0;
        if is_hole || self.at_symbol("<") || matches!(self.peek(), Token::Str(_)) {
            return Err(Report::new(Syntax::Siblings, self.here()));
        }
        Ok(markup)
    }

    fn markup(&mut self) -> Parsed<Markup> {
        self.nested(Nest::Tag, Self::element)
    }

    fn element(&mut self) -> Parsed<Markup> {
        let start = self.here();
        self.expect("<")?;
        if self.at_symbol("!") {
            return Err(Report::new(Syntax::Declaration, start.to(self.here())));
        }
        let tag = self.tag()?;
        let mut attributes = Vec::new();
        while tag.is_some() && !self.at_symbol(">") && !self.at_symbol("/") {
            attributes.push(self.attribute()?);
        }
        let closed = tag.is_some() && self.eat("/");
        self.expect(">")?;
        let mut markup = Markup { tag, attributes, children: Vec::new(), span: self.since(start) };
        if !closed && !markup.tag.as_ref().is_some_and(is_void) {
            self.children(&mut markup)?;
            self.end_tag(&markup)?;
        }
        Ok(Markup { span: self.since(start), ..markup })
    }

    /// A fragment has none.
    fn tag(&mut self) -> Parsed<Option<Name>> {
        if self.at_symbol(">") { Ok(None) } else { self.html_name(Expected::Tag).map(Some) }
    }

    fn children(&mut self, markup: &mut Markup) -> Parsed<()> {
        while !(self.at_symbol("<") && self.symbol_ahead(1, "/")) {
            let child = match self.peek() {
                Token::Str(text) => {
                    self.at += 1;
                    Child::Text(text.clone(), self.previous())
                }
                Token::Open { bracket: Bracket::Curly, .. } => Child::Hole(self.braced()?),
                Token::Punct { character: '<', .. } => Child::Markup(self.markup()?),
                Token::Close(_) | Token::End | Token::Punct { character: ';', .. } => {
                    return Err(Report::new(
                        Syntax::UnclosedTag(tag_text(&markup.tag)),
                        markup.span,
                    ));
                }
                Token::Foreign(_) => return Err(self.expected(Expected::Expression)),
                _ => {
                    self.unquoted_text();
                    continue;
                }
            };
            markup.children.push(child);
        }
        Ok(())
    }

    fn unquoted_text(&mut self) {
        let start = self.here();
        while !self.at_end() && !self.at_symbol("<") && !self.at_bracket(Bracket::Curly) {
            self.at = self.after(self.at);
        }
        self.note(Syntax::UnquotedText, self.since(start));
    }

    fn end_tag(&mut self, markup: &Markup) -> Parsed<()> {
        let start = self.here();
        self.at += "</".len();
        let tag = self.tag()?;
        self.expect(">")?;
        let (opened, closed) = (tag_text(&markup.tag), tag_text(&tag));
        let problem = match tag {
            _ if opened.eq_ignore_ascii_case(&closed) => return Ok(()),
            Some(tag) if is_void(&tag) => Syntax::VoidEndTag(closed),
            _ => Syntax::WrongEndTag { opened, closed, opened_at: markup.span },
        };
        Err(Report::new(problem, self.since(start)))
    }

    fn attribute(&mut self) -> Parsed<Attribute> {
        let name = self.html_name(Expected::Attribute)?;
        let value = match (self.eat("="), self.peek()) {
            (false, _) => AttributeValue::Absent,
            (true, Token::Str(text)) => {
                self.at += 1;
                AttributeValue::Text(text.clone())
            }
            (true, Token::Open { bracket: Bracket::Curly, .. }) => {
                AttributeValue::Hole(self.braced()?)
            }
            (true, _) => return Err(self.expected(Expected::AttributeValue)),
        };
        Ok(Attribute { name, value })
    }

    /// Words and numbers with `-`, `:` or `.` between them, or a string.
    fn html_name(&mut self, expected: Expected) -> Parsed<Name> {
        let start = self.here();
        if let Token::Str(text) = self.peek() {
            self.at += 1;
            return Ok(Name { text: text.clone(), span: start });
        }
        if self.word_ahead(0).is_some()
            && !matches!(self.ahead(1), Token::Punct { character: '-' | ':' | '.', .. })
        {
            return self.any_word();
        }
        let mut text = String::from(if self.eat("@") { "@" } else { "" });
        if self.word_ahead(0).is_none() {
            return Err(self.expected(expected));
        }
        loop {
            let (Token::Name(part) | Token::Number { text: part, .. }) = self.peek() else {
                return Err(self.expected(expected));
            };
            text.push_str(unraw(part));
            self.at += 1;
            let parts_end = text.len();
            while let Token::Punct { character: separator @ ('-' | ':' | '.'), .. } = self.peek() {
                text.push(*separator);
                self.at += 1;
            }
            if text.len() == parts_end {
                return Ok(Name { text: text.into(), span: self.since(start) });
            }
        }
    }
}

fn is_void(tag: &Name) -> bool {
    Element::named(&tag.text.to_ascii_lowercase()).content == Content::Void
}

fn tag_text(tag: &Option<Name>) -> SmolStr {
    tag.as_ref().map(|tag| tag.text.clone()).unwrap_or_default()
}
