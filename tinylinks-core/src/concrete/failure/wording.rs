//! The words of run-time errors. They are not derived, since every user would then build a derive macro.

use std::fmt;

use super::error::{Cause, Fault, Unfit, Wrong};

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::Wrong(wrong) => wrong.fmt(f),
            Cause::Fault(fault) => fault.fmt(f),
        }
    }
}

impl fmt::Display for Wrong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Wrong::Type { expected, found } => write!(f, "expected {expected}, found {found}"),
            Wrong::Unbound(name) => write!(f, "`{name}` is not bound"),
            Wrong::NoMatch => f.write_str("no case matches"),
            Wrong::Labels => f.write_str("the labels that are posted are not the form's"),
            Wrong::Assertion(event) => write!(f, "`{event}` is asserted, but has not occurred"),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::Overflow => f.write_str("integer overflow"),
            Fault::DivisionByZero => f.write_str("division by zero"),
            Fault::Extern(_) => f.write_str("an extern failed"),
            Fault::Panic(message) => write!(f, "an extern panicked: {message}"),
            Fault::Unfit(unfit) => unfit.fmt(f),
            Fault::Html(markup) => markup.fmt(f),
            Fault::Steps => f.write_str("the budget of steps is spent"),
            Fault::Memory => f.write_str("the budget of memory is spent"),
            Fault::Depth => f.write_str("calls nest deeper than the budget allows"),
            Fault::LinkTooLong { length, limit } => {
                write!(
                    f,
                    "a link's URL takes {length} bytes of {limit}; use a form for large state"
                )
            }
            Fault::FormTooLarge { length, limit } => {
                write!(f, "a form's token takes {length} bytes, and a request's body has {limit}")
            }
            Fault::NoRust => f.write_str("externs run only through the `tinylinks!` macro"),
            Fault::NeedsAsync => f.write_str(
                "an `extern async fun` needs `run_async`, `follow_async` or `submit_async`",
            ),
            Fault::LabelType(label) if label.kind.takes_files() => {
                write!(f, "the label `{label}` takes files, not text")
            }
            Fault::LabelType(label) => write!(f, "the label `{label}` takes text, not files"),
            Fault::SealedFile => f.write_str(
                "a link or a form holds a file, which cannot be sealed; store it through an extern, and hold its id",
            ),
            Fault::Status(status) => write!(f, "`abort` takes a status from 400 to 599, not {status}"),
            Fault::LeavesSite(url) => {
                write!(f, "a browser would read {url:?} as another site; `redirectAway` goes there")
            }
            Fault::NotAway(url) => {
                write!(f, "`redirectAway` takes an `http://` or `https://` URL, not {url:?}")
            }
            Fault::Segment { parameter, segment } => {
                write!(f, "`{parameter}` would put the segment {segment:?} in a URL, where it is lost")
            }
            Fault::OutOfRange { parameter, number } => {
                write!(f, "{number} does not fit the type of the route's `{parameter}`")
            }
            Fault::BinaryFile => f.write_str(
                "`Server::answer` cannot send a file that is not UTF-8; call `respond` or `answer_bytes`",
            ),
            Fault::NoField(name) => write!(f, "the page has no field named {name:?}"),
            Fault::UnknownLabel(label) => write!(f, "the form has no label {label:?}"),
        }
    }
}

impl fmt::Display for Unfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Unfit::Integer { number, into } => write!(f, "{number} does not fit in `{into}`"),
            Unfit::Unparsed(name) => write!(f, "a `{name}` does not parse from its own text"),
            Unfit::Unprinted(name) => write!(f, "a `{name}` failed to print"),
            Unfit::UndeclaredVariant(name) => {
                write!(f, "Rust gave a variant of `{name}` that the program does not declare")
            }
            Unfit::TooLarge => Fault::Memory.fmt(f),
            Unfit::Type => f.write_str("a value does not have its declared type"),
        }
    }
}
