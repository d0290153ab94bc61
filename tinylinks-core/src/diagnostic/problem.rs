//! Every error, with the facts that are needed to explain it.

use std::ops::RangeInclusive;

use smol_str::SmolStr;

use super::{Denied, Html, Misguarded, Misrouted, Misused, Modular, Transacted, Unmet, Warning};
use crate::code::{Label, Span};

macro_rules! problems {
    ($($family:ident),*) => {
        #[derive(Clone, Debug)]
        pub(crate) enum Problem {
            $($family(Box<$family>)),*
        }

        $(impl From<$family> for Problem {
            fn from(problem: $family) -> Self {
                Problem::$family(Box::new(problem))
            }
        })*
    };
}

problems!(
    Syntax, Habit, Naming, Mistyped, Unmet, Uncovered, Html, Misused, Misrouted, Modular,
    Transacted, Misguarded, Limit, Warning, Denied
);

#[derive(Clone, Debug)]
pub(crate) enum Syntax {
    /// `found` is `None` at the end of the program.
    Unexpected {
        expected: Expected,
        found: Option<String>,
    },
    MissingSemicolon,
    Reserved(SmolStr),
    ForeignLiteral(SmolStr),
    NumberTooLarge,
    FieldCount {
        constructor: SmolStr,
        takes: RangeInclusive<usize>,
        given: usize,
    },
    NotAnEvent,
    /// A `return` outside any function, or in a guard.
    NothingToLeave,
    NotConstant,
    UnknownAttribute,
    MisplacedMark(Mark),
    UnknownLint(SmolStr),
    /// With its keyword.
    NotAtTopLevel(SmolStr),
    /// With the word after `extern`.
    ExternForm(SmolStr),
    RecordAsArguments,
    PathAsType,
    TypeArguments {
        name: SmolStr,
        takes: usize,
    },
    LabelType,
    FieldName,
    BuiltInName(SmolStr),
    UnquotedText,
    Siblings,
    /// `<!doctype>` or a comment.
    Declaration,
    UnclosedTag(SmolStr),
    VoidEndTag(SmolStr),
    WrongEndTag {
        opened: SmolStr,
        closed: SmolStr,
        opened_at: Span,
    },
    // In a macro, rustc finds these five first.
    UnclosedBracket(char),
    UnopenedBracket(char),
    BadString,
    UnclosedComment,
    BadCharacter(char),
}

/// An attribute that is one word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    AfterCommit,
    Job,
    Repeatable,
    Only,
    Unguarded,
}

impl Mark {
    pub const ALL: [Mark; 5] =
        [Mark::AfterCommit, Mark::Job, Mark::Repeatable, Mark::Only, Mark::Unguarded];

    pub fn name(self) -> &'static str {
        match self {
            Mark::AfterCommit => "after_commit",
            Mark::Job => "job",
            Mark::Repeatable => "repeatable",
            Mark::Only => "only",
            Mark::Unguarded => "unguarded",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expected {
    Symbol(&'static str),
    CommaOr(&'static str),
    Name,
    Number,
    Expression,
    Pattern,
    Arm,
    Tag,
    Attribute,
    AttributeValue,
    ExternKind,
    Type,
    Rust,
    Body,
    Per,
}

/// Rust, where TinyLinks spells it differently.
#[derive(Clone, Debug)]
pub(crate) enum Habit {
    Let,
    Fn,
    Match,
    FatArrow,
    Closure,
    AssertMacro,
    Macro(SmolStr),
    IfLet,
    For,
    Mutation,
    TupleField,
    Range,
    Question,
    Struct,
    StructLiteral,
    /// `..` in a record.
    Rest,
    Borrow,
    Annotation,
    Pub,
    /// `Variant { field }` in a pattern.
    VariantBraces,
    /// `&&` between these events, which `keyword` is before.
    BothEvents {
        keyword: SmolStr,
        events: Vec<String>,
    },
    /// The same with `||`, and the values of the first.
    EitherEvent {
        keyword: SmolStr,
        events: Vec<String>,
        values: String,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Naming {
    Unknown {
        name: SmolStr,
        near: Option<SmolStr>,
    },
    /// All the names that cannot be found, in the order of their first mentions.
    Missing(Vec<SmolStr>),
    BoundTwice(SmolStr),
    DeclaredTwice(SmolStr),
    LabelTwice(SmolStr),
    FieldTwice(SmolStr),
    UnknownVariant {
        owner: Option<SmolStr>,
        name: SmolStr,
        near: Option<SmolStr>,
    },
    Ambiguous {
        name: SmolStr,
        paths: Vec<String>,
    },
    UnknownType {
        name: SmolStr,
        near: Option<SmolStr>,
    },
    BuiltInType(SmolStr),
    NotInEveryPattern(SmolStr),
    /// With where the constant is declared.
    BindsConstant(SmolStr, Span),
    ConstantCycle(SmolStr),
}

/// Types are held as they print, since inference goes on changing them.
#[derive(Clone, Debug)]
pub(crate) enum Mistyped {
    Mismatch {
        expected: String,
        found: String,
        site: Site,
    },
    NotInClass {
        class: Class,
        found: String,
        site: Site,
    },
    /// With `unrelated`, the rule set has no subtypes.
    Page {
        expected: String,
        found: String,
        unrelated: bool,
    },
    Labels {
        posted: Vec<Label>,
        labels: Vec<Label>,
        near: Option<SmolStr>,
    },
    /// With `others`, the value is a record or a file, and has those fields.
    NoField {
        field: SmolStr,
        found: String,
        others: Vec<SmolStr>,
        site: Site,
    },
    /// Two records, of which only one has `field`. Only the other has `near`.
    Fields {
        expected: String,
        found: String,
        field: SmolStr,
        near: Option<SmolStr>,
        site: Site,
    },
    VariantFields {
        variant: SmolStr,
        takes: usize,
        given: usize,
    },
    Declared(Misdeclared),
    NotAFunction {
        found: String,
    },
    ExtraArgument {
        found: String,
    },
    Endless,
    PaperEventArity(usize),
}

/// A written type that cannot stand where it does.
#[derive(Clone, Debug)]
pub(crate) enum Misdeclared {
    XmlInEnum,
    XmlToRust,
    /// A record that no `extern struct` names, or an enum that is not `extern`.
    NoRustType(Option<SmolStr>),
    /// With the type that was declared with `..`.
    CannotGoBack(SmolStr),
    StructHoldsItself(SmolStr),
    /// A struct in round brackets has more fields than one, or none.
    NewtypeFields,
    NewtypeHolds,
}

/// A family of types that some construct takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Class {
    /// What `==`, events and externs take.
    Data,
    /// What a child hole takes.
    Content,
    /// What an attribute hole takes.
    Attribute,
    /// An attribute's value, or a link.
    Href,
    /// An attribute's value, or a form.
    Action,
    /// An attribute's value, in an `action` where a form would be overridden.
    OverriddenAction,
    /// What `++` takes.
    Joinable,
    /// What `<` takes.
    Ordered,
    /// What `with` takes. A file has fields, but is not one.
    Record,
    /// What `redirect` takes: a link or the text of a URL.
    Destination,
    /// What `toString` takes.
    Printable,
    /// What `json` takes: data with no file in it.
    Json,
    /// What `reply` and `abort` send: a page or a file.
    Body,
}

/// Why a type was expected.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Site {
    Plain,
    /// Of the function that is here.
    Argument(Span),
    Branch,
    MissingElse,
    Item,
    Condition,
    Sum,
    OtherOperand,
    Pattern,
    Loop,
    /// Of a link or a form.
    Body,
    Posted,
    Field,
    /// The new value of a field.
    With,
    Recursion,
    /// Of a `var`, where it is written.
    Written(Span),
    /// The `else` of a `var`.
    Else,
    PaperEvent,
    /// What a route gives.
    Route,
    /// The result of a program that has a reply here.
    Replies(Span),
    /// Of the predicate that is declared here.
    Predicate(Span),
    Returned,
    /// Of a predicate that is not declared, and is first used here.
    FirstEvent(Span),
}

/// Each holds a value that is not matched.
#[derive(Clone, Debug)]
pub(crate) enum Uncovered {
    Switch(String),
    Binding(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Limit {
    Nesting,
    Parameters,
    ExternParameters,
    ExternType,
    Captures,
    Patterns,
    PatternItems,
    Exits,
    Types,
    Effects,
    NoThread,
    Internal,
}
