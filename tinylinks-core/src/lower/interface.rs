//! A program's declared types and the signatures of its externs, with their names resolved.
//!
//! The checker takes its types from these, and the macro its Rust.

use smol_str::SmolStr;

use crate::code::Span;
use crate::syntax::ast::ExternKind;

/// The names of Rust's integer types.
pub const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

/// A type, with what it takes to spell it in Rust.
#[derive(Clone, Debug, PartialEq)]
pub enum RustType {
    /// An `int`, as the integer type of this name.
    Int(&'static str),
    /// `String`
    String,
    /// `bool`
    Bool,
    /// `()`
    Unit,
    /// `File`
    File,
    /// `Html`: `xml` that comes from Rust.
    Html,
    /// `Vec<T>`
    List(Box<RustType>),
    /// `Option<T>`
    Option(Box<RustType>),
    /// A pointer to `T`, which inside a program is `T`.
    Pointer(Pointer, Box<RustType>),
    /// `Result<T, E>`
    Result(Box<[RustType; 2]>),
    /// `(A, B, …)`
    Tuple(Vec<RustType>),
    /// Rust has one only as a struct, or as the fields of a variant.
    Record(Record),
    /// One of the program's [`DeclaredType`]s, by its place among them.
    Declared(usize),
    /// In a module that has no program yet: a type that something else may declare.
    Elsewhere(SmolStr),
    /// `Page`: a program's result.
    Page,
    /// `Opaque`: a result that has no Rust type, or a type with an error in it.
    Opaque,
}

/// The sorts of [`RustType::Pointer`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pointer {
    /// `Box<T>`
    Box,
    /// `Arc<T>`
    Arc,
    /// `Arc<[T]>`. What it points to is a list.
    ArcOfSlice,
}

impl RustType {
    /// The types that it is made of.
    pub fn parts(&self) -> Vec<&RustType> {
        match self {
            RustType::List(inner) | RustType::Option(inner) | RustType::Pointer(_, inner) => {
                vec![inner]
            }
            RustType::Result(both) => both.iter().collect(),
            RustType::Tuple(fields) => fields.iter().collect(),
            RustType::Record(record) => record.fields.iter().map(|field| &field.of.rust).collect(),
            _ => Vec::new(),
        }
    }

    /// What it is to a program, which sees through pointers.
    pub(crate) fn pointee(&self) -> &RustType {
        if let RustType::Pointer(_, inner) = self { inner.pointee() } else { self }
    }

    /// Itself and all that it is made of, short of what is inside a declared type.
    pub fn walk(&self) -> impl Iterator<Item = &RustType> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|next| pending.extend(next.parts())))
    }
}

/// All that a program shares with Rust.
#[derive(Clone, Debug, Default)]
pub struct Interface {
    /// In the order of their declarations.
    pub externs: Vec<Signature>,
    /// In the order of their declarations.
    pub types: Vec<DeclaredType>,
    /// False after an error in any of those types. Only an `extern type` has any Rust then.
    pub types_are_valid: bool,
    /// For each `extern use` and `extern transaction`, the number of the token that stands for its names.
    pub handles: Vec<u32>,
    /// The name in each `extern transaction`, and its token among those.
    pub transactions: Vec<(SmolStr, u32)>,
    /// The `extern type`s that routes read from text, by their places in `types`. Each counts as one more extern.
    pub read_types: Vec<usize>,
    /// The name of each module, and the number of its first token.
    pub modules: Vec<(SmolStr, u32)>,
}

impl Interface {
    /// The module that a token is in, by its place among them. `None` for the program itself.
    pub fn module_of(&self, token: u32) -> Option<usize> {
        self.modules.partition_point(|module| module.1 <= token).checked_sub(1)
    }

    /// The name of the transaction of the module at this place, or of the program itself.
    pub fn transaction_of(&self, module: Option<usize>) -> Option<&SmolStr> {
        self.transactions.iter().find(|each| self.module_of(each.1) == module).map(|each| &each.0)
    }

    pub(crate) fn holds_file(&self, rust: &RustType) -> bool {
        rust.walk().any(|part| match part {
            RustType::Declared(index) => self.types[*index].holds_file,
            other => *other == RustType::File,
        })
    }

    /// Whether there is no error in `rust`, or in a declaration that it depends on.
    pub(crate) fn is_valid(&self, rust: &RustType) -> bool {
        rust.walk().all(|part| match part {
            RustType::Declared(_) => self.types_are_valid,
            other => *other != RustType::Opaque,
        })
    }
}

/// A type and where it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Written {
    /// The type.
    pub rust: RustType,
    /// Its tokens.
    pub span: Span,
}

/// A field or a parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// Its name.
    pub name: SmolStr,
    /// The number of the token of that name.
    pub token: u32,
    /// Its type.
    pub of: Written,
}

/// A record type.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// The number of its layout in the program's code.
    pub layout: usize,
    /// Sorted by name.
    pub fields: Vec<Field>,
}

/// An `enum`, or an `extern` struct, enum or type.
#[derive(Clone, Debug)]
pub struct DeclaredType {
    /// The name that the program knows it by.
    pub name: SmolStr,
    /// The number of the token of that name.
    pub token: u32,
    /// If it is `extern`, the number of the token that stands for its path.
    pub rust: Option<u32>,
    /// What it is.
    pub definition: Definition,
    /// Whether Rust has more fields or variants than are declared.
    pub is_partial: bool,
    /// Whether it holds itself.
    pub is_recursive: bool,
    /// Whether it is recursive or holds a type that is, so that its values can be of any depth.
    pub is_deep: bool,
    /// Whether one of its values can have a `file` in it, and so has no JSON.
    pub holds_file: bool,
    /// Whether a program's value has all that it takes to make the Rust one.
    pub goes_to_rust: bool,
}

/// The sorts of [`DeclaredType`].
#[derive(Clone, Debug)]
pub enum Definition {
    /// An enum.
    Enum(Vec<Variant>),
    /// `extern struct`
    Struct(Record),
    /// `extern struct Name(type);`. At run time its value is what it holds.
    Newtype {
        /// The number of the tag that names its constructor.
        tag: usize,
        /// An integer, a string or an `extern type`.
        held: Written,
    },
    /// `extern type`
    Text,
}

/// A variant of a declared enum.
#[derive(Clone, Debug)]
pub struct Variant {
    /// The number of its tag in the program's code.
    pub tag: usize,
    /// Its name.
    pub name: SmolStr,
    /// The number of the token of that name.
    pub token: u32,
    /// Its fields.
    pub fields: Vec<Written>,
    /// If so, its one field is a record, whose fields are the variant's own in Rust.
    pub has_braces: bool,
}

impl DeclaredType {
    /// The types of its fields, as Rust has them.
    pub fn fields(&self) -> Vec<&Written> {
        fn of_record(record: &Record) -> Vec<&Written> {
            record.fields.iter().map(|field| &field.of).collect()
        }

        match &self.definition {
            Definition::Text => Vec::new(),
            Definition::Struct(record) => of_record(record),
            Definition::Newtype { held, .. } => vec![held],
            Definition::Enum(variants) => {
                let fields = variants.iter().map(|variant| match variant.named_fields() {
                    Some(record) => of_record(record),
                    None => variant.fields.iter().collect(),
                });
                fields.flatten().collect()
            }
        }
    }
}

impl Variant {
    /// Its fields, if they are written in braces.
    pub fn named_fields(&self) -> Option<&Record> {
        match self.fields.as_slice() {
            [Written { rust: RustType::Record(record), .. }] if self.has_braces => Some(record),
            _ => None,
        }
    }
}

/// The types of an extern, and where its Rust side is.
#[derive(Clone, Debug)]
pub struct Signature {
    /// Which form of `extern` it is.
    pub kind: ExternKind,
    /// Empty for a variable.
    pub parameters: Vec<Field>,
    /// The type of the variable, or of what the function returns.
    pub result: Written,
    /// The number of the token that stands for the Rust side.
    pub rust: u32,
    /// Whether that is a block, and not an expression.
    pub has_body: bool,
    /// Whether it mentions the transaction, and so gets the run's connection.
    pub is_in_transaction: bool,
    /// False after an error in its types, or a mention that it may not have. It has no Rust then, so that rustc has nothing to add.
    pub is_valid: bool,
}
