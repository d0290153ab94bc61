//! Core terms: what is left of a program once its sugar and its names are gone.
//!
//! They are in the paper's own normal form. An [`Operand`] is a value `V`, and
//! a [`Step`] is one `var x = E;`. A function is a flat row of steps, so a long
//! program is not a deep one, and a run can stop at any step and go on later.

mod body;
mod data;
mod digest;
mod extern_role;
mod image;
mod label;
mod map_names;
mod method;
mod operand;
mod operator;
mod piece;
mod route;
mod route_table;
mod scalar;
mod static_html;
mod step;

use std::sync::Arc;

use smol_str::SmolStr;

pub(crate) use body::Body;
pub use body::{JsonField, JsonType, JsonVariant};
pub use data::{Layout, Tag};
pub(crate) use digest::{ClosureName, Digest, Loose};
pub use extern_role::{ExternRole, Timing};
pub use label::Label;
pub(crate) use label::{LabelItem, LabelKind};
pub(crate) use map_names::{Caption, Declared, Exception, ExternCaption, MapNames, Per};
pub(crate) use method::Method;
pub(crate) use operand::{Operand, Source};
pub(crate) use operator::*;
pub(crate) use piece::Piece;
pub(crate) use route::PathPart;
pub use route::{Parameter, ParameterSource, Route};
pub(crate) use route_table::RouteTable;
pub use scalar::ParameterType;
pub(crate) use scalar::{Count, Scalar};
pub(crate) use static_html::StaticHtml;
pub(crate) use step::*;

/// A whole program, ready to run.
#[derive(Clone, Debug, Default)]
pub struct Code {
    /// The first is the program's own body.
    pub(crate) functions: Vec<Function>,
    pub(crate) mentions: Vec<Mention>,
    pub(crate) constants: Vec<Constant>,
    pub(crate) field_names: Vec<SmolStr>,
    pub(crate) layouts: Vec<Arc<Layout>>,
    /// `Ok` and `Err` come first.
    pub(crate) tags: Vec<Arc<Tag>>,
    /// Jobs come last.
    pub(crate) routes: Vec<Route>,
    /// One for each declared extern.
    pub(crate) extern_roles: Vec<ExternRole>,
    /// The source file of each module.
    pub(crate) module_files: Vec<SmolStr>,
    /// Whether some pattern looks inside `xml`. If none does, pages keep no outline.
    pub(crate) inspects_xml: bool,
    pub(crate) fingerprint: Fingerprint,
    /// If it has routes, an entry for each function. Those that a token can hold have a name.
    pub(crate) names: Vec<Option<ClosureName>>,
    /// Empty until an image or a map is made.
    pub(crate) map_names: MapNames,
}

impl Code {
    pub(crate) fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.index()]
    }

    pub(crate) fn mention(&self, id: MentionId) -> &Mention {
        &self.mentions[id.index()]
    }

    pub(crate) fn route(&self, id: RouteId) -> &Route {
        &self.routes[id.index()]
    }

    pub(crate) fn job(&self, name: &str) -> Option<&Route> {
        self.routes.iter().find(|route| route.is_job && route.path == name)
    }

    /// That of the extern at this place. What reads an `extern type` has the default.
    pub fn extern_role(&self, place: usize) -> ExternRole {
        self.extern_roles.get(place).copied().unwrap_or_default()
    }

    /// The functions of the `#[after_commit]` externs.
    pub(crate) fn put_off(&self) -> impl Iterator<Item = FunctionId> {
        let roles = self.extern_roles.iter().filter(|role| role.timing == Timing::AfterCommit);
        roles.map(|role| role.function)
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = &Step> {
        self.functions.iter().flat_map(|function| &function.steps)
    }

    /// Whether tokens name its closures by hashes of their code, and so outlive other changes.
    pub fn names_by_hash(&self) -> bool {
        !self.names.is_empty()
    }

    /// The hash of the program's tokens.
    pub fn fingerprint(&self) -> [u8; 16] {
        (u128::from(self.fingerprint.1) << 64 | u128::from(self.fingerprint.0)).to_le_bytes()
    }
}

/// The low and the high half of a 128-bit hash.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fingerprint(pub u64, pub u64);

/// The body of a `fun`, an `href`, a `form`, an extern or the program.
#[derive(Clone, Debug, Default)]
pub(crate) struct Function {
    /// How tokens of format 1 name it: the number of the token that it starts at.
    pub key: u32,
    /// Where that token is.
    pub location: Location,
    pub kind: FunctionKind,
    /// Whether it is a form with `#[repeatable]`.
    pub is_repeatable: bool,
    /// The parameters are the first slots.
    pub arity: usize,
    pub slots: usize,
    /// Where the captured variables go, in the order in which tokens hold them.
    pub captures: Vec<Slot>,
    pub steps: Vec<Step>,
    /// One for each step.
    pub locations: Vec<Location>,
}

impl Function {
    /// The key of a function that no token may name, such as the program itself.
    pub const NO_KEY: u32 = u32::MAX;
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum FunctionKind {
    #[default]
    Fun,
    Link,
    /// Its labels are its parameters.
    Form(Vec<Label>),
}

impl FunctionKind {
    pub fn labels(&self) -> &[Label] {
        if let FunctionKind::Form(labels) = self { labels } else { &[] }
    }
}

/// A place that names or makes a closure.
///
/// Declared functions are never captured: each mention rebuilds the closure
/// from the variables that it needs. So values have no cycles, and a sealed
/// link holds data only, however many pages it can lead to.
#[derive(Clone, Debug)]
pub(crate) struct Mention {
    pub function: FunctionId,
    /// Where the function's captures are at this place.
    pub captures: Vec<Slot>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Constant {
    Unit,
    Bool(bool),
    Int(i64),
    Str(SmolStr),
    Nil,
    None,
    /// What the missing `else` of an `if` in a hole yields: no content, of any type.
    Nothing,
}

impl std::fmt::Display for Constant {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Constant::Unit | Constant::Nothing => f.write_str("()"),
            Constant::Bool(value) => write!(f, "{value}"),
            Constant::Int(value) => write!(f, "{value}"),
            Constant::Str(text) => write!(f, "{:?}", text.as_str()),
            Constant::Nil => f.write_str("[]"),
            Constant::None => f.write_str("None"),
        }
    }
}

/// A run of tokens, by the numbers of the first and the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The number of the first token.
    pub first: u32,
    /// The number of the last token.
    pub last: u32,
}

/// A line and a column, both counted from 1. Columns count characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Location {
    /// The module that it is in, by its place among them. `None` in the program itself.
    pub module: Option<u32>,
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

/// One step of one function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Position {
    pub function: FunctionId,
    pub step: Address,
}

impl Position {
    pub fn start(function: FunctionId) -> Self {
        Position { function, step: Address(0) }
    }
}

/// Declares indices, so that one kind cannot be taken for another.
macro_rules! indices {
    ($($(#[$doc:meta])* $visibility:vis $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub(crate) u32);

        impl $name {
            #[inline(always)]
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl From<usize> for $name {
            #[inline(always)]
            fn from(index: usize) -> Self {
                Self(index as u32)
            }
        }
    )*};
}

pub(crate) use indices;

indices! {
    /// A function, in [`Code`].
    pub FunctionId;
    pub(crate) MentionId;
    pub(crate) ConstantId;
    /// The name of a field, whatever record it is in.
    pub(crate) FieldId;
    /// A set of fields.
    pub(crate) RecordId;
    /// A variant of an enum or of `result`.
    pub(crate) VariantId;
    /// An `extern`, in the order of declaration.
    pub(crate) ExternId;
    /// A route, in the order of declaration.
    pub(crate) RouteId;
    /// Adjacent `fun` declarations.
    pub(crate) GroupId;
    /// A variable, within one call of a function.
    pub(crate) Slot;
    /// A step, within a function.
    pub(crate) Address;
}

impl FunctionId {
    pub(crate) const MAIN: FunctionId = FunctionId(0);
}
