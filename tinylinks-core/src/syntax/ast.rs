//! The syntax tree. Whatever can be long without being deep is a `Vec`.

use std::collections::HashSet;

use smol_str::SmolStr;

use super::variants::Variants;
pub(crate) use crate::code::Per;
use crate::code::{Binary, Case, Constant, Constructor, Method, Span, Unary, VariantId};
use crate::diagnostic::{Level, Lint};

pub(crate) struct Program {
    pub paper: bool,
    pub levels: Vec<SetLevel>,
    /// The marks and levels that are in no hash, in order.
    pub unhashed: Vec<Span>,
    pub externs: Vec<Extern>,
    /// The numbers of the tokens that stand for the names in each `extern use`.
    pub handles: Vec<u32>,
    pub transactions: Vec<Transaction>,
    pub types: Vec<TypeDeclaration>,
    pub predicates: Vec<Predicate>,
    /// Each as a function of `()`.
    pub constants: Vec<(Name, Function)>,
    /// Jobs come last.
    pub routes: Vec<Route>,
    pub variants: Variants,
    pub body: Block,
    /// Where each `use` is.
    pub uses: Vec<Span>,
    /// Their other declarations are among the program's own, after them.
    pub modules: Vec<(Name, Block)>,
    /// Whether any of those is more than a derived type, so that the rules of modules hold.
    pub has_modules: bool,
    /// Whether it is one module with no program, so that an unknown type may be declared elsewhere.
    pub is_open: bool,
    /// Where a statement drops a value. `desugar` notes them, before it moves any.
    pub dropped: Vec<Span>,
    /// Whether it has a `Text` or an `Elem` pattern.
    pub inspects_xml: bool,
    /// Names that text which could not be parsed may have meant to bind.
    pub unsure: HashSet<SmolStr>,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: SmolStr,
    pub span: Span,
}

pub(crate) struct Extern {
    pub kind: ExternKind,
    pub name: Name,
    pub parameters: Vec<(Name, Type)>,
    /// For each parameter, its `#[unguarded]`.
    pub unguarded_parameters: Vec<Option<Reason>>,
    pub result: Type,
    pub requires: Vec<Clause<Event>>,
    pub gives: Vec<Clause<Claim>>,
    /// The number of the token that stands for the Rust side.
    pub rust: u32,
    /// Whether that is a block, and not an expression after `=`.
    pub has_body: bool,
    pub mentions_transaction: bool,
    /// Where its `#[after_commit]` is.
    pub after_commit: Option<Span>,
    /// Its own mark.
    pub access: Option<Access>,
    /// That of its module, which counts if it says nothing itself.
    pub module_access: Option<Access>,
}

/// A mark that says who may call an extern.
#[derive(Clone)]
pub(crate) enum Access {
    /// The modules and top-level functions that may mention it.
    Only(Vec<Name>),
    Unguarded(Reason),
}

/// What an `#[unguarded]` gives as its reason.
pub(crate) type Reason = Option<SmolStr>;

/// A claim that holds of each value that its `for`s draw.
pub(crate) struct Clause<Claim> {
    /// Outermost first.
    pub draws: Vec<Draw>,
    pub claim: Claim,
    pub span: Span,
}

/// `for (pattern <- from)`, in a clause.
pub(crate) struct Draw {
    pub pattern: Pattern,
    /// A list or an option.
    pub from: Expr,
}

/// What an extern can give.
pub(crate) enum Claim {
    Event(Event),
    Equal(Expr, Expr),
}

/// One name in an `#![allow(…)]` or a `#![deny(…)]`.
pub(crate) struct SetLevel {
    /// `None` for `warnings`.
    pub lint: Option<Lint>,
    pub level: Level,
}

/// `extern transaction`. It is among the handles too.
pub(crate) struct Transaction {
    pub name: SmolStr,
    /// From `extern` to the name.
    pub span: Span,
    /// The number of the token that stands for the name and its type.
    pub rust: u32,
}

/// The forms of `extern` that bring in a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ExternKind {
    /// `extern var`
    Var,
    /// `extern fun`
    Fun,
    /// `extern async fun`
    AsyncFun,
}

pub(crate) struct Predicate {
    pub name: Name,
    pub parameters: Vec<(Name, Type)>,
    pub per: Option<Per>,
}

/// What `#[route("…")]` or `#[job]` adds to a `fun`, which is in the program's body like any other.
pub(crate) struct Route {
    /// That of a job is its function's name, at its mark.
    pub path: Name,
    pub is_job: bool,
    pub method: Method,
    pub function: Name,
    /// A type that is left out is an error.
    pub parameters: Vec<Input>,
    /// More than one is an error.
    pub bodies: Vec<BodyMark>,
}

/// `#[json]` or `#[body]`
#[derive(Clone, Copy)]
pub(crate) struct BodyMark {
    /// That of its parameter.
    pub place: usize,
    pub is_json: bool,
    pub span: Span,
}

/// A route's parameter or a form's label.
pub(crate) struct Input {
    pub name: Name,
    /// What a browser calls it: its name, or the text before an `as`.
    pub field: Name,
    pub of: Option<Type>,
}

/// A type as it is written.
pub(crate) struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

pub(crate) enum TypeKind {
    /// With what follows it in angle brackets.
    Named(SmolStr, Vec<Type>),
    List(Box<Type>),
    /// `()` has no fields.
    Tuple(Vec<Type>),
    Record(Vec<(Name, Type)>),
}

pub(crate) struct TypeDeclaration {
    pub name: Name,
    /// If it is `extern`, the number of the token that stands for its path.
    pub rust: Option<u32>,
    pub body: TypeBody,
    /// Whether it ends in `..`: Rust has more fields or variants than these.
    pub is_partial: bool,
}

pub(crate) enum TypeBody {
    /// With the id of the first variant.
    Enum(VariantId, Vec<Variant>),
    Struct(Vec<(Name, Type)>),
    /// `extern struct Name(type);`, as the one variant that it is named like.
    Newtype(VariantId, Variant),
    /// `extern type`
    Text,
}

pub(crate) struct Variant {
    pub name: Name,
    pub fields: Vec<Type>,
    /// `Name { a: T }` has one field, which is a record.
    pub has_braces: bool,
}

pub(crate) struct Block {
    pub statements: Vec<Statement>,
    pub result: Option<Box<Expr>>,
    pub span: Span,
}

pub(crate) enum Statement {
    Var {
        pattern: Pattern,
        value: Expr,
    },
    /// Adjacent declarations.
    Funs(Vec<(Name, Function)>),
    Expr(Expr),
}

pub(crate) struct Function {
    /// Never empty: `fun()` takes `()`.
    pub parameters: Vec<Pattern>,
    pub body: Block,
    /// Whether `desugar` made it. It is then no value of the program's, and its tokens are its parent's.
    pub is_made: bool,
    pub span: Span,
}

pub(crate) struct Event {
    pub predicate: Name,
    pub arguments: Vec<Expr>,
    pub span: Span,
}

pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub(crate) enum ExprKind {
    Name(SmolStr),
    Temporary(Temporary),
    Constant(Constant),
    Construct(Constructor, Vec<Expr>),
    Block(Block),
    Fun(Box<Function>),
    /// `f(a, b)(c)` has the arguments `a`, `b` and `c`. Each comes with the span of the call so far.
    Call(Box<Expr>, Vec<(Expr, Span)>),
    /// Starts with a field: `a.b(c).d`. Each suffix comes with the span of all so far.
    Access(Box<Expr>, Vec<(Suffix, Span)>),
    /// In the order in which the fields are written.
    Record(Vec<(Name, Expr)>),
    With(Box<Expr>, Vec<(Name, Expr)>),
    Unary(Unary, Box<Expr>),
    /// Operators of one precedence, to the left.
    Chain(Box<Expr>, Vec<(Binary, Expr)>),
    /// `::` and `++`, to the right.
    Joins(Vec<(Expr, Join)>, Box<Expr>),
    Href(Box<Expr>),
    Get(Box<Expr>),
    Form {
        labels: Vec<Input>,
        body: Box<Expr>,
        is_repeatable: bool,
    },
    Post(Vec<(Name, Expr)>, Box<Expr>),
    Event(Box<Event>),
    Assert(Box<Event>),
    If(Vec<Branch>, Block),
    Switch(Box<Expr>, Vec<Arm>),
    For(Box<Pattern>, Box<Expr>, Block),
    Markup(Box<Markup>),
    Sugar(Sugar),
    /// Could not be parsed. If it has a call or an event, it might have given any event.
    Broken {
        has_call: bool,
    },
}

/// Spellings for what the other forms can say. No pass after `desugar` meets one.
pub(crate) enum Sugar {
    /// `&&` ends early on `false`, and `||` on `true`.
    ShortCircuit {
        on: bool,
        operands: Vec<Expr>,
    },
    IfWithoutElse(Vec<Branch>),
    /// `Elem(tag, children)`
    ElemWithoutAttributes(Box<[Expr; 2]>),
    /// `event P(x) if test`
    EventIf(Box<Event>, Box<Expr>),
    /// `var pattern = value else { … };`, and the rest of its block.
    VarElse(Box<VarElse>),
    /// A body, with the tokens of the `return`s that are its own.
    Exits(Box<Expr>, Vec<u32>),
    Return(Box<Expr>),
}

pub(crate) struct VarElse {
    pub pattern: Pattern,
    pub value: Expr,
    pub otherwise: Block,
    pub rest: Block,
}

/// A variable that `desugar` makes. It has no name, so it hides none, and no hash sees it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Temporary(pub u32);

pub(crate) struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Block,
}

/// Its body is taken if its test gives `wanted`.
pub(crate) struct Branch {
    pub test: Expr,
    pub wanted: bool,
    pub body: Block,
}

pub(crate) enum Suffix {
    Field(Name),
    Argument(Expr),
}

#[derive(Clone, Copy)]
pub(crate) enum Join {
    Cons,
    Append,
}

pub(crate) struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

pub(crate) enum PatternKind {
    Any,
    Name(SmolStr),
    Temporary(Temporary),
    /// Only a whole parameter, or the whole pattern of a `var`.
    Typed(Box<Pattern>, Type),
    /// As the pattern of a `var`, it says that no value ever comes.
    Never,
    /// Two or more, which bind the same names.
    Either(Vec<Pattern>),
    Case(Case, Vec<Pattern>),
    /// These items, then the rest of the list: `a :: b :: rest`, and `[a, b]` with `[]` as its rest.
    Items(Vec<Pattern>, Box<Pattern>),
    /// Some of a record's fields.
    Record(Vec<(Name, Pattern)>),
    /// A variant that has had an error. Its fields still bind their names.
    Broken(Vec<Pattern>),
}

/// An element, or with no tag a fragment.
pub(crate) struct Markup {
    pub tag: Option<Name>,
    pub attributes: Vec<Attribute>,
    pub children: Vec<Child>,
    pub span: Span,
}

pub(crate) struct Attribute {
    pub name: Name,
    pub value: AttributeValue,
}

pub(crate) enum AttributeValue {
    Absent,
    Text(SmolStr),
    Hole(Block),
}

pub(crate) enum Child {
    Text(SmolStr, Span),
    Hole(Block),
    Markup(Markup),
}

pub(crate) fn functions(statements: &[Statement]) -> Vec<&(Name, Function)> {
    let groups = statements.iter().filter_map(|statement| match statement {
        Statement::Funs(members) => Some(members),
        _ => None,
    });
    groups.flatten().collect()
}

impl Program {
    /// The externs, constants, functions and variables at the top level of it and its modules.
    pub fn values(&self) -> Vec<(&SmolStr, Span)> {
        let declared = self
            .externs
            .iter()
            .map(|each| &each.name)
            .chain(self.constants.iter().map(|each| &each.0));
        let mut names = Vec::from_iter(declared.map(|name| (&name.text, name.span)));
        for block in self.modules.iter().map(|module| &module.1).chain([&self.body]) {
            names.extend(
                functions(&block.statements).into_iter().map(|(name, _)| (&name.text, name.span)),
            );
            for statement in &block.statements {
                if let Statement::Var { pattern, .. } = statement {
                    names.extend(pattern.names());
                }
            }
        }
        names
    }

    pub fn declared_variants(&self) -> impl Iterator<Item = &Variant> {
        self.types.iter().flat_map(|each| match &each.body {
            TypeBody::Enum(_, variants) => variants.as_slice(),
            TypeBody::Newtype(_, only) => std::slice::from_ref(only),
            _ => &[],
        })
    }
}

impl Input {
    pub fn takes_files(&self) -> bool {
        let is_file = |of: &Type| matches!(&of.kind, TypeKind::Named(name, _) if name == "file");
        self.of.as_ref().is_some_and(|of| match &of.kind {
            TypeKind::List(item) => is_file(item),
            TypeKind::Named(_, items) => items.iter().any(is_file),
            _ => false,
        })
    }
}

impl Block {
    /// The expression, if the block is nothing more.
    pub fn only(&self) -> Option<&Expr> {
        self.result.as_deref().filter(|_| self.statements.is_empty())
    }
}

impl From<Expr> for Block {
    fn from(result: Expr) -> Block {
        Block { statements: Vec::new(), span: result.span, result: Some(Box::new(result)) }
    }
}

impl Arm {
    pub fn new(pattern: Pattern, body: Block) -> Arm {
        Arm { pattern, guard: None, body }
    }
}

impl From<Block> for Expr {
    fn from(block: Block) -> Expr {
        Expr { span: block.span, kind: ExprKind::Block(block) }
    }
}

impl Expr {
    pub fn constant(constant: Constant, span: Span) -> Expr {
        Expr { kind: ExprKind::Constant(constant), span }
    }

    pub fn is_call(&self) -> bool {
        match &self.kind {
            ExprKind::Access(_, suffixes) => matches!(suffixes[..], [.., (Suffix::Argument(_), _)]),
            other => matches!(other, ExprKind::Call(..)),
        }
    }
}

impl Pattern {
    /// Those that it binds, in order.
    pub fn names(&self) -> Vec<(&SmolStr, Span)> {
        let (mut names, mut pending) = (Vec::new(), vec![self]);
        while let Some(pattern) = pending.pop() {
            match &pattern.kind {
                PatternKind::Any | PatternKind::Temporary(_) | PatternKind::Never => {}
                PatternKind::Typed(inner, _) => pending.push(inner),
                PatternKind::Either(all) => pending.extend(all.first()),
                PatternKind::Name(name) => names.push((name, pattern.span)),
                PatternKind::Record(fields) => {
                    pending.extend(fields.iter().rev().map(|each| &each.1))
                }
                PatternKind::Case(_, fields) | PatternKind::Broken(fields) => {
                    pending.extend(fields.iter().rev())
                }
                PatternKind::Items(items, rest) => {
                    pending.extend(items.iter().chain([&**rest]).rev())
                }
            }
        }
        names
    }
}

impl Attribute {
    /// The value, unless it is computed.
    pub fn literal(&self) -> Option<&str> {
        match &self.value {
            AttributeValue::Absent => Some(""),
            AttributeValue::Text(text) => Some(text),
            AttributeValue::Hole(_) => None,
        }
    }
}

impl Markup {
    pub fn is(&self, tag: &str) -> bool {
        self.tag.as_ref().is_some_and(|name| name.text.eq_ignore_ascii_case(tag))
    }

    /// Its children as one text, if they are all literal text.
    pub fn raw_text(&self) -> Option<SmolStr> {
        let texts = self.children.iter().map(|child| match child {
            Child::Text(text, _) => Some(text.as_str()),
            _ => None,
        });
        texts.collect()
    }

    /// The one that says where a `<form>` is sent.
    pub fn action(&self) -> Option<&Attribute> {
        crate::html::FORM_ATTRIBUTES.iter().find_map(|name| self.attribute(name))
    }

    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| attribute.name.text.eq_ignore_ascii_case(name))
    }
}
