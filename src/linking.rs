//! How a program finds the Rust of its modules, and a module the Rust types of the others.
//!
//! A macro cannot learn the path of the file that it is in. So each is an `impl` on a numbered
//! [`Hashed`], for a marker type of its own. Where there is one such `impl`, rustc infers the marker
//! from anywhere in the crate.

use tinylinks_core::__private::Externs;

use crate::image::Image;

/// Stands for a module or a type, by a hash of what names it.
pub struct Hashed<const HASH: u64>;

/// The Rust side of a module. It takes its `Handles` as a tuple.
pub trait Module<Marker, Handles> {
    /// In the order of its declarations.
    fn externs<Program: Host>(handles: Handles) -> Box<dyn Externs>;
}

/// An `extern` struct, enum or type, as the rest of its crate sees it.
#[diagnostic::on_unimplemented(
    message = "no module or program of this crate has an `extern` type of this name",
    label = "declare it with `extern struct`, `extern enum` or `extern type`"
)]
pub trait Shared<Marker> {
    /// The type of the user's values.
    type Rust;
    /// The type that converts them for a program.
    type Bridge<Program: Host>;
}

/// A type that is declared under the name with this hash, as the field of a derived type finds it.
#[diagnostic::on_unimplemented(
    message = "TinyLinks does not know the type `{Self}`",
    label = "the type of a field of a type that derives `Data`",
    note = "derive `tinylinks::Data` for it, or keep this field from programs with `#[tinylinks(hidden)]`",
    note = "if it has `Display` and `FromStr`, declare it with `extern type`, in a module or in the program that takes this one in"
)]
pub trait Named<const NAME: u64, Marker> {
    /// The type that converts it for a program.
    type Bridge<Program: Host>;

    /// The id of the module, the derived type or the program that declares it.
    const DECLARER: u64;
}

/// What one derived type has found by one name.
pub trait Finding<Marker> {
    /// As [`Named::DECLARER`].
    const DECLARER: u64;
}

/// A derived type that has errors.
pub trait Refused<Marker> {
    /// Its body holds them.
    const ERRORS: usize;
}

/// A program that has modules. They are compiled before it numbers their records and variants.
pub trait Host: 'static {
    /// Its core terms.
    fn image() -> &'static Image;

    /// The number of the layout whose fields' names have this hash.
    fn layout(fields: u64) -> usize;

    /// The number of the first tag of the enum whose name has this hash.
    fn first_tag(name: u64) -> usize;
}
