//! Web handlers inside Rust programs, whose security rules the compiler proves.
//!
//! Write `event PriceIs(p)` where a price is announced, and require it where the price is
//! charged. If any path, through any link or form, could charge another, the crate does not build.
//!
//! ```
//! let shop = tinylinks::tinylinks! {
//!     extern fun charge(price: int) requires PriceIs(price) { println!("{price}") }
//!
//!     fun offer(price) {
//!         event PriceIs(price);
//!         <a href={href({ charge(price); <p>"Sold"</p> })}>"Buy for " {price}</a>
//!     }
//!     offer(3)
//! };
//!
//! let page = shop.run()?.into_value();
//! assert_eq!(page.to_string(), r##"<a href="#">Buy for 3</a>"##);
//! assert_eq!(page.links()[0].follow()?.to_string(), "<p>Sold</p>");
//! # Ok::<(), tinylinks::RunError>(())
//! ```
//!
//! The manual is in the `docs` folder of this package, and starts with `tutorial.md`.
//!
//! # Features
//!
//! | feature | what it adds |
//! |---|---|
//! | `serve` | The module `serve`: sealed links and forms, on the types of the `http` crate. |
//! | `axum` | `serve`, with a way to mount a program on a route, and nested routers. |
//! | `browser` | `serve`, with the module `serve::browser`: a browser for tests, which needs no socket. |
//! | `maud`, `askama` | A [`Page`] goes into these templates as markup. With `maud`, an extern's `xml` can be its `Markup`. |

mod convert;
mod expansion;
mod externs;
mod form;
mod html;
mod linking;
mod opaque;
mod outcome;
mod page;
mod program;
#[cfg(feature = "serve")]
pub mod serve;

pub use form::Form;
pub use html::Html;
pub use opaque::Opaque;
pub use outcome::Outcome;
pub use page::{Link, Page};
pub use program::Program;
pub use tinylinks_core::{Budget, Event, File, Mark, RunError, RunErrorKind};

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
/// predicate may write its `event`. `docs/modules.md` has the rest.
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

    pub use tinylinks_core::__private::{BoxError, Externs, Shape, Unfit, Used, Value};
    pub use tinylinks_macros::{declare, link, program as expand};

    pub use crate::convert::{
        Bridge, Checked, FromRust, Inbound, Outbound, Part, Passed, Pile, Textual, ToRust, Visitor,
        any, field, record_fields, row, variant_fields,
    };
    pub use crate::expansion::{Image, program, refused};
    pub use crate::externs::{Fallible, Signature, reader, variable};
    pub use crate::html::trusted;
    pub use crate::linking::{Hashed, Host, Module, Shared};
    #[cfg(feature = "serve")]
    pub use crate::serve::probe::{round_trip, servable};
}

/// Compiles and runs the samples in the manual.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($page:ident: $path:literal,)*) => {$(
            #[doc = include_str!($path)]
            mod $page {}
        )*};
    }

    pages! {
        readme: "../README.md",
        tutorial: "../docs/tutorial.md",
        language: "../docs/language.md",
        html: "../docs/html.md",
        sites: "../docs/sites.md",
        modules: "../docs/modules.md",
        interop: "../docs/interop.md",
        serving: "../docs/serving.md",
        tokens: "../docs/tokens.md",
        errors: "../docs/errors.md",
        analysis: "../docs/analysis.md",
    }
}
