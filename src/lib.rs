//! Web handlers inside Rust programs, whose security rules the compiler proves.
//!
//! Write `event` where a check has passed, and `requires` on the function that depends on it. If
//! any URL, link or form could reach that function without the check, the crate does not build.
//!
//! ```
//! let site = tinylinks::tinylinks! {
//!     predicate Owns(post: int) per request;
//!     #[only(must_own)]
//!     extern fun is_mine(post: int) -> bool { post == 7 }
//!     extern fun rename(post: int, title: string) requires Owns(post) { println!("{post}: {title}") }
//!
//!     fun must_own(post) {
//!         if !is_mine(post) { abort(403, <p>"Not yours"</p>) }
//!         event Owns(post);
//!     }
//!
//!     #[route("/posts/{id}")]
//!     fun edit(id: int) {
//!         must_own(id);
//!         // The form comes back in a later request, so it has to check again.
//!         form([title], { must_own(id); rename(id, title); redirect(url(edit(id))) })
//!     }
//! };
//!
//! assert_eq!(site.visit("/posts/8")?.status(), 403);
//! let renamed = site.visit("/posts/7")?.forms()[0].submit(&[("title", "Tea")])?;
//! assert_eq!(renamed.target(), Some("/posts/7"));
//! # Ok::<(), tinylinks::RunError>(())
//! ```
//!
//! The [manual] starts with a [tutorial](manual::tutorial), which builds a site with a database and
//! a login. [Events, guards and rights](manual::rights) explains what is proved.
//!
//! # Features
//!
//! | feature | what it adds |
//! |---|---|
//! | `json` | `json(…)` and `#[json]`, for an [API](manual::api). |
//! | `serve` | `json`, and the module `serve`: sealed links and forms, on the types of the `http` crate. |
//! | `axum` | `serve`, with a way to mount a program on a route, and nested routers. |
//! | `browser` | `serve`, with the module `serve::browser`: a browser for tests, which needs no socket. |
//! | `sqlx-sqlite`, `sqlx-postgres` | `Database`, on which each form is one [transaction](manual::transactions). |
//! | `maud`, `askama` | A [`Page`] goes into these templates as markup. With `maud`, an extern's `xml` can be its `Markup`. |

mod convert;
mod expansion;
mod externs;
mod form;
mod html;
mod image;
mod job;
mod linking;
#[cfg(any(doc, doctest))]
pub mod manual;
mod opaque;
mod outcome;
mod page;
mod program;
#[cfg(feature = "serve")]
pub mod serve;
mod transaction;

pub use form::Form;
pub use html::Html;
pub use job::JobArguments;
pub use opaque::Opaque;
pub use outcome::Outcome;
pub use page::{Link, Page};
pub use program::Program;
pub use tinylinks_core::{Budget, Event, File, Mark, Request, RunError, RunErrorKind};
/// Lets programs and modules take in a struct, an enum or a newtype with `use`.
///
/// It stands for the `extern struct` or `extern enum` that you would write. `#[tinylinks(hidden)]`
/// keeps a field or a variant in Rust. [The manual](manual::interop#rusts-own-types) has the rest.
///
/// ```
/// #[derive(tinylinks::Data)]
/// struct User {
///     name: String,
///     #[tinylinks(hidden)]
///     hash: Vec<u8>,
/// }
///
/// let program = tinylinks::tinylinks! {
///     use User;
///     extern fun user() -> User { User { name: "ada".to_owned(), hash: vec![7] } }
///     user().name
/// };
/// assert_eq!(program.run().unwrap().into_value(), "ada");
/// ```
pub use tinylinks_macros::Data;
#[cfg(any(feature = "sqlx-sqlite", feature = "sqlx-postgres"))]
pub use transaction::{Database, Driver};

/// Checks a TinyLinks program at compile time, and gives a [`Program`] that runs it.
///
/// ```
/// let program = tinylinks::tinylinks! { fun double(n) { n * 2 } double(21) };
/// assert_eq!(program.run().unwrap().into_value(), 42);
/// ```
///
/// An error in the program is a compile error:
///
/// ```compile_fail
/// tinylinks::tinylinks! { event PriceIs(6); assert PriceIs(5) };
/// ```
#[macro_export]
macro_rules! tinylinks {
    ($($program:tt)*) => {
        $crate::__private::expand! { $crate $($program)* }
    };
}

/// Declares a TinyLinks module, which programs in this crate take in with `use`.
///
/// It is an item, and its Rust sees the imports of its own file. Only the module that declares a
/// predicate may write its `event`. [The manual](manual::modules) has the rest.
///
/// ```
/// mod rules {
///     tinylinks::module! { policy {
///         predicate Staff(name: string);
///         fun staff(name) { if name != "ada" { abort(403, <p>"Staff only"</p>) } event Staff(name); }
///     } }
/// }
///
/// let site = tinylinks::tinylinks! {
///     use rules::policy;
///
///     #[route("/desk/{name}")]
///     fun desk(name: string) { staff(name); assert Staff(name); <p>"Welcome"</p> }
/// };
/// assert_eq!(site.visit("/desk/bob")?.status(), 403);
/// # Ok::<(), tinylinks::RunError>(())
/// ```
#[macro_export]
macro_rules! module {
    ($(#[doc = $doc:literal])* $name:ident { $($declarations:tt)* }) => {
        $crate::__private::declare! { $crate $name $($declarations)* }
    };
}

/// For expansions of the macro. Nothing here is promised.
#[doc(hidden)]
pub mod __private {
    pub use std::boxed::Box;
    pub use std::marker::PhantomData;
    pub use std::string::String;
    pub use std::sync::Arc;
    pub use std::vec::Vec;

    pub use tinylinks_core::__private::{BoxError, Cell, Externs, NoExterns, Shape, Unfit, Value};
    pub use tinylinks_macros::{bring, declare, gather, link, program as expand};

    pub use crate::__unless_json as unless_json;
    pub use crate::convert::{
        Bridge, Checked, FromRust, Inbound, Outbound, Part, Passed, Pile, Textual, ToRust, Visitor,
        Weight, any, copied, field, kept_row, record_fields, variant_fields,
    };
    pub use crate::expansion::{program, refused};
    pub use crate::externs::{Fallible, Returns, Signature, reader, variable};
    pub use crate::html::trusted;
    pub use crate::image::Image;
    pub use crate::linking::{Finding, Hashed, Host, Module, Named, Refused, Shared};
    #[cfg(feature = "serve")]
    pub use crate::serve::probe::{round_trip, servable};
    pub use crate::transaction::{transactional, with_database};

    tinylinks_macros::editor_support!();
}
