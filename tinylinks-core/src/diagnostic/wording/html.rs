//! HTML errors.

use smol_str::SmolStr;

use super::{Words, say};
use crate::diagnostic::Html;
use crate::html::Misplaced;

const PASS_DATA: &str = "put the value in a `data-` attribute, and read it from there";
const RESUME_HTML: &str = "HTML goes in a `<foreignObject>` in SVG, and in an `<mtext>` in MathML";

pub(super) fn markup(problem: &Html) -> Words {
    match problem {
        Html::BadName(name) => say(format!("{:?} is not a name that HTML allows", name.as_str())),
        Html::AttributeTwice(name) => say(format!("the attribute `{name}` is there twice"))
            .note("a browser would ignore this one"),
        Html::HoleInCodeAttribute(name) => {
            say(format!("`{name}` cannot take a hole, since a browser would run it"))
                .help(PASS_DATA)
        }
        Html::NotLiteralText(tag) if tag == "script" || tag == "style" => {
            say(format!("`<{tag}>` takes literal text only, since a browser runs it"))
                .help(PASS_DATA)
        }
        Html::NotLiteralText(tag) => say(format!("`<{tag}>` takes literal text only"))
            .note("a browser reads neither tags nor escapes in it"),
        Html::ElementInText(tag) => say(format!("`<{tag}>` takes text only"))
            .note("a browser would show this element's tags as text"),
        Html::ClosesItself(tag) => say(format!("this text would close its `<{tag}>`"))
            .help(format!("write `<\\\\/{tag}` in its place")),
        Html::NeverCloses => say("this text would keep its `<script>` from closing")
            .note("after `<!--` and `<script`, a browser skips the next `</script>`")
            .help("write `<\\\\!--` in its place"),
        Html::Plaintext => say("`<plaintext>` can never be closed").help("use `<pre>`"),
        Html::CodeThroughElem(name) => {
            say(format!("`Elem` cannot make `{name}`, since a browser would run it"))
                .help("write it in an HTML literal, with literal text")
        }
        Html::TakesNoChildren(tag) => say(format!("`Elem` cannot give `<{tag}>` children")),
        Html::Misplaced(Misplaced::BreaksOut(tag)) => {
            say(format!("`<{tag}>` cannot stand in SVG or MathML"))
                .note("a browser would end the `<svg>` or `<math>` here, and read the rest as HTML")
                .help(RESUME_HTML)
        }
        Html::Misplaced(Misplaced::Closes(tag)) => {
            say(format!("this would close the `<{tag}>` around it"))
                .note(format!("a browser ends that at the first `</{tag}>`, wherever it stands"))
        }
        Html::ForeignForm => say("a form cannot be sent from SVG or MathML").help(RESUME_HTML),
        Html::FormInForm => say("a form cannot be inside a form").help("put them side by side"),
        Html::Overridden(attribute) => {
            let words = match attribute {
                Some(name) => say(format!("this `{name}` would change how the form is sent")),
                None => say("this form goes into a `<form>` that changes how it is sent"),
            };
            words
                .note("a form is always posted to its own page, with its token in the field `_k`")
                .note("its `method` is set for you, and so is its `enctype` if it has a label for files")
        }
        Html::Charset => say("a form must be sent as UTF-8")
            .note("its fields are read as UTF-8, so another charset would corrupt what is typed")
            .help("remove `accept-charset`"),
        Html::ReservedLabel => {
            say("`_k` cannot be a label").note("that field carries the form's token")
        }
        Html::LabelWithoutField { label, near } => no_field(label, near),
    }
}

pub(super) fn no_field(label: &str, near: &Option<SmolStr>) -> Words {
    let words = say(format!("the form has no field named `{label}`"));
    match near {
        Some(near) => words.help(format!("one is named `{near}`: is that a misspelling?")),
        None => words.help(format!("add `<input name=\"{label}\"/>`")),
    }
}
