//! A form's controls as a page first shows them, and the entries that each sends.
//!
//! This is "constructing the entry list" in the HTML standard. Unlike that, and like Chromium, it
//! sends a control that is inside a `<datalist>`.

use scraper::ElementRef;

use super::document::{self, Document, ancestors, collapsed, elements_in, has, keyword, tag};
use super::encoding::Entry;
use super::sanitize::TextKind;
use crate::File;

#[derive(Clone, Debug)]
pub(super) struct Control {
    pub name: String,
    pub disabled: bool,
    pub state: State,
}

#[derive(Clone, Debug)]
pub(super) enum State {
    /// What no visitor can change.
    Fixed(String),
    Text {
        kind: TextKind,
        value: String,
        filled: bool,
    },
    Choices(Widget, Vec<Choice>),
    Files {
        multiple: bool,
        files: Vec<File>,
    },
}

/// A checkbox or a radio button has one choice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Widget {
    Checkbox,
    Radio,
    Select,
    MultipleSelect,
}

#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub value: String,
    pub label: String,
    pub disabled: bool,
    pub chosen: bool,
}

impl Control {
    pub fn entries(&self) -> Vec<Entry<'_>> {
        match &self.state {
            _ if self.disabled => Vec::new(),
            State::Fixed(value) | State::Text { value, .. } => vec![Entry::Text(value)],
            State::Choices(_, choices) => {
                let sent = choices.iter().filter(|choice| choice.chosen && !choice.disabled);
                sent.map(|choice| Entry::Text(&choice.value)).collect()
            }
            State::Files { files, .. } if files.is_empty() => vec![Entry::File(None)],
            State::Files { files, .. } => files.iter().map(Some).map(Entry::File).collect(),
        }
    }
}

/// The controls of `form` in order. Of its buttons, only `submitter` is one.
pub(super) fn read(
    document: &Document,
    form: ElementRef,
    submitter: Option<ElementRef>,
) -> Vec<Control> {
    let mut controls = Vec::new();
    let owned = document.elements().filter(|&element| {
        matches!(tag(element), "input" | "button" | "select" | "textarea")
            && document.form_of(element) == Some(form)
            && (!is_button(element) || Some(element) == submitter)
    });
    for element in owned {
        let (name, disabled) = (element.attr("name").unwrap_or_default(), is_disabled(element));
        let mut add =
            |name: &str, state| controls.push(Control { name: name.into(), disabled, state });
        if input_type(element) == "image" {
            let dot = if name.is_empty() { "" } else { "." };
            for axis in ["x", "y"] {
                add(&format!("{name}{dot}{axis}"), State::Fixed("0".into()));
            }
        } else if !name.is_empty() {
            add(name, state(document, element));
            if let Some((name, direction)) = direction(element) {
                add(name, State::Fixed(direction));
            }
        }
    }
    keep_last_radio_of_each_group(&mut controls);
    controls
}

/// Empty for what is not an `<input>`.
fn input_type(element: ElementRef) -> String {
    if tag(element) == "input" { keyword(element, "type") } else { String::new() }
}

fn is_button(element: ElementRef) -> bool {
    tag(element) == "button"
        || matches!(&*input_type(element), "submit" | "image" | "reset" | "button")
}

pub(super) fn is_submit_button(element: ElementRef) -> bool {
    match (tag(element), &*keyword(element, "type")) {
        ("input", "submit" | "image") | ("button", "submit") => true,
        ("button", "reset" | "button") => false,
        ("button", _) => !has(element, "command") && !has(element, "commandfor"),
        _ => false,
    }
}

pub(super) fn button_text(button: ElementRef) -> String {
    match &*input_type(button) {
        "submit" => {
            collapsed(button.attr("value").or(button.attr("aria-label")).unwrap_or(value(button)))
        }
        _ => document::caption(button),
    }
}

/// A disabled `<fieldset>` disables all that it holds, but for its first `<legend>`.
pub(super) fn is_disabled(control: ElementRef) -> bool {
    let children = [control].into_iter().chain(ancestors(control));
    has(control, "disabled")
        || ancestors(control).zip(children).any(|(parent, child)| {
            tag(parent) == "fieldset"
                && has(parent, "disabled")
                && parent.child_elements().find(|&first| tag(first) == "legend") != Some(child)
        })
}

fn value(element: ElementRef<'_>) -> &str {
    element.attr("value").unwrap_or(match &*input_type(element) {
        "checkbox" | "radio" => "on",
        // The standard leaves this to the browser. It is Chromium's, in English.
        "submit" => "Submit",
        _ => "",
    })
}

fn state(document: &Document, element: ElementRef) -> State {
    let tickable = |widget| {
        let choice = Choice {
            value: value(element).into(),
            label: document.label_of(element),
            disabled: is_disabled(element),
            chosen: has(element, "checked"),
        };
        State::Choices(widget, vec![choice])
    };
    let text = |kind: TextKind, default: &str| match kind.sanitize(default) {
        value if has(element, "readonly") => State::Fixed(value),
        value => State::Text { kind, value, filled: false },
    };
    match (tag(element), &*input_type(element)) {
        ("select", _) => select(element),
        ("textarea", _) => text(TextKind::Lines, &element.text().collect::<String>()),
        (_, "hidden") if keyword(element, "name") == "_charset_" => State::Fixed("UTF-8".into()),
        ("button", _) | (_, "hidden" | "submit") => State::Fixed(value(element).into()),
        (_, "checkbox") => tickable(Widget::Checkbox),
        (_, "radio") => tickable(Widget::Radio),
        (_, "file") => State::Files { multiple: has(element, "multiple"), files: Vec::new() },
        _ => text(TextKind::of(element), value(element)),
    }
}

fn select(select: ElementRef) -> State {
    let options = elements_in(select).filter(|&element| tag(element) == "option");
    let mut choices: Vec<_> = options.map(option).collect();
    if has(select, "multiple") {
        return State::Choices(Widget::MultipleSelect, choices);
    }
    // A list box may have nothing chosen, but a drop-down always shows something.
    let rows = select.attr("size").and_then(|size| size.trim_ascii().parse::<u32>().ok());
    let first = choices.iter().position(|choice| !choice.disabled).filter(|_| rows <= Some(1));
    let chosen = choices.iter().rposition(|choice| choice.chosen).or(first);
    for (index, choice) in choices.iter_mut().enumerate() {
        choice.chosen = Some(index) == chosen;
    }
    State::Choices(Widget::Select, choices)
}

fn option(option: ElementRef) -> Choice {
    let text = collapsed(&option.text().collect::<String>());
    Choice {
        value: option.attr("value").unwrap_or(&text).into(),
        label: option.attr("label").unwrap_or(&text).into(),
        disabled: has(option, "disabled")
            || ancestors(option).any(|group| tag(group) == "optgroup" && has(group, "disabled")),
        chosen: has(option, "selected"),
    }
}

/// The further entry that `dirname` asks for.
fn direction(element: ElementRef<'_>) -> Option<(&str, String)> {
    const WITHOUT: &str =
        "checkbox radio file number range color date month week time datetime-local";
    let name = element.attr("dirname").filter(|name| !name.is_empty())?;
    let has_direction = matches!(tag(element), "input" | "textarea")
        && !WITHOUT.split(' ').any(|kind| kind == input_type(element));
    let mut stated = [element].into_iter().chain(ancestors(element)).map(|at| keyword(at, "dir"));
    let direction = stated.find(|direction| direction == "ltr" || direction == "rtl");
    has_direction.then(|| (name, direction.unwrap_or("ltr".into())))
}

fn keep_last_radio_of_each_group(controls: &mut [Control]) {
    let mut settled = std::collections::HashSet::new();
    for Control { name, state, .. } in controls.iter_mut().rev() {
        if let State::Choices(Widget::Radio, choices) = state {
            for choice in choices {
                choice.chosen = choice.chosen && settled.insert(name.clone());
            }
        }
    }
}
