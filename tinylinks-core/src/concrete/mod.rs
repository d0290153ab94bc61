//! The domain that runs. It takes any program, checked or not, and tells
//! going *wrong* (the paper's `WrongValue`) from a fault.

mod attributes;
mod bad_markup;
mod budget;
mod built_ins;
mod calls;
mod draft;
mod elements;
mod error;
mod events;
mod file;
mod list;
mod machine;
mod matching;
mod operators;
mod page;
mod record;
mod release;
mod replies;
mod rewrite;
mod routing;
mod script;
mod snapshot;
mod submission;
mod text;
mod urls;
mod value;
mod variables;
mod wording;

pub use budget::{Budget, Meter};
pub use error::{BoxError, Fault, RunError, RunErrorKind, Unfit};
pub use events::{Event, EventLog, Mark};
pub use file::File;
pub use list::List;
pub use page::{Targets, Xml};
pub use record::{Record, Variant};
pub use replies::{Refusal, Reply};
pub use script::{Entry, Extern, ExternFuture, ExternResult, Finished, Loaded, Script};
pub use submission::values_for;
pub use value::{Fields, Target, Value};
