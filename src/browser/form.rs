//! Filling a form in.

use super::controls::{self, Choice, Control, State, Widget};
use super::document::Document;
use super::encoding::Entry;
use super::error::{Problem, Search, Sought};
use super::submission::{Submission, form_and_submitter};
use super::{Error, Reply};
use crate::File;

/// A form of a [`Reply`], with what has been entered so far. Fields go by their `name`.
///
/// But for [`forge`](Form::forge), each way to enter something is an error if a visitor could not do it: the form has no such
/// field, or that is disabled, `type="hidden"`, read-only or of another kind.
#[derive(Clone, Debug)]
#[must_use = "nothing is sent until `submit`"]
pub struct Form {
    page: Reply,
    controls: Vec<Control>,
    submission: Submission,
}

impl Form {
    /// Replaces the text of an `<input>` or a `<textarea>`. Where several have this name, each call
    /// fills the next.
    ///
    /// # Errors
    ///
    /// Also if the field cannot hold `text`, as with letters for a number.
    pub fn fill(mut self, name: &str, text: &str) -> Result<Form, Error> {
        let fields = self.usable(name, |state| match state {
            State::Text { kind, value, filled } => Some((*kind, value, filled)),
            _ => None,
        })?;
        let next = fields.into_iter().reduce(|field, later| if *field.2 { later } else { field });
        if let Some((kind, value, filled)) = next {
            *value = kind.typed(text).ok_or_else(|| {
                Problem::Unfit { name: name.into(), text: text.into(), sent: kind.sanitize(text) }
                    .error()
            })?;
            *filled = true;
        }
        Ok(self)
    }

    /// Ticks a checkbox.
    ///
    /// # Errors
    ///
    /// Also if several have this name. For those, use [`choose`](Form::choose).
    pub fn tick(mut self, name: &str) -> Result<Form, Error> {
        self.checkbox(name)?.chosen = true;
        Ok(self)
    }

    /// Clears a checkbox.
    ///
    /// # Errors
    ///
    /// As for [`tick`](Form::tick).
    pub fn untick(mut self, name: &str) -> Result<Form, Error> {
        self.checkbox(name)?.chosen = false;
        Ok(self)
    }

    /// Chooses these and no others, in a `<select>` or a group of checkboxes or radio buttons.
    /// Each goes by its value, or else by the text of its option or label.
    ///
    /// # Errors
    ///
    /// Also if one is missing or disabled, or unless there is exactly one where only one can be.
    pub fn choose<'a>(
        mut self,
        name: &str,
        choices: impl IntoIterator<Item = &'a str>,
    ) -> Result<Form, Error> {
        let wanted: Vec<_> = choices.into_iter().collect();
        let fields = self.usable(name, |state| match state {
            State::Choices(widget, choices) => Some((*widget, choices)),
            _ => None,
        })?;
        let all_are = |widget| fields.iter().all(|field| field.0 == widget);
        if all_are(Widget::Select) {
            expect_count(name, fields.len(), wanted.len())?;
            for ((_, choices), wanted) in fields.into_iter().zip(wanted) {
                choose_only(name, choices.iter_mut().collect(), &[wanted])?;
            }
        } else {
            if all_are(Widget::Radio) {
                expect_count(name, 1, wanted.len())?;
            }
            choose_only(name, fields.into_iter().flat_map(|field| field.1).collect(), &wanted)?;
        }
        Ok(self)
    }

    /// Adds a file to a file input. Where several have this name, it goes to the first with room.
    ///
    /// # Errors
    ///
    /// Also if the input already has a file, and is not `multiple`.
    pub fn attach(mut self, name: &str, file: File) -> Result<Form, Error> {
        let mut inputs = self.usable(name, |state| match state {
            State::Files { multiple, files } => Some((*multiple || files.is_empty(), files)),
            _ => None,
        })?;
        match inputs.iter_mut().find(|(has_room, _)| *has_room) {
            Some((_, files)) => files.push(file),
            None => expect_count(name, inputs.len(), inputs.len() + 1)?,
        }
        Ok(self)
    }

    /// Sends `values` under `name`, whatever the page offers there, as a visitor who edits the page can.
    ///
    /// Use it to test that a guard refuses what no control would send, such as the id of another's post.
    pub fn forge<'a>(mut self, name: &str, values: impl IntoIterator<Item = &'a str>) -> Form {
        self.controls.retain(|control| control.name != name);
        self.controls.extend(values.into_iter().map(|value| Control {
            name: name.to_owned(),
            disabled: false,
            state: State::Fixed(value.to_owned()),
        }));
        self
    }

    /// What it would now send under `name`, with its name for a file.
    ///
    /// # Errors
    ///
    /// Only if the form has no such field.
    pub fn values(&self, name: &str) -> Result<Vec<String>, Error> {
        Ok(self.named(name)?.flat_map(Control::entries).map(Entry::text).collect())
    }

    /// Sends it, with the cookies that the browser has now. It can be sent any number of times.
    ///
    /// # Errors
    ///
    /// If its button is disabled, and as for [`Browser::open`](super::Browser::open).
    pub async fn submit(&self) -> Result<Reply, Error> {
        let mut entries = Vec::new();
        for control in &self.controls {
            entries.extend(control.entries().into_iter().map(|entry| (&*control.name, entry)));
        }
        Reply::fetch(&self.page.site, self.submission.visit(&entries, self.page.window())?).await
    }

    pub(super) fn find(page: &Reply, document: &Document, search: Search) -> Result<Form, Error> {
        let (form, submitter) = form_and_submitter(document, search)?;
        let submission =
            Submission::of(document, page.window(), page.preferred_agent(), form, submitter)?;
        let controls = controls::read(document, form, submitter);
        Ok(Form { page: page.clone(), controls, submission })
    }

    fn named(&self, name: &str) -> Result<impl Iterator<Item = &Control>, Error> {
        if !self.controls.iter().any(|control| control.name == name) {
            let names = self.controls.iter().map(|control| control.name.clone());
            return Err(field_search(name).missing(names.collect()));
        }
        Ok(self.controls.iter().filter(move |control| control.name == name))
    }

    /// What `part` finds in the enabled controls of this name. It is never empty.
    fn usable<'a, T>(
        &'a mut self,
        name: &str,
        part: impl Fn(&'a mut State) -> Option<T>,
    ) -> Result<Vec<T>, Error> {
        // A hidden field often stands in for a box of the same name, which is the one that is meant.
        let meant =
            self.named(name)?.min_by_key(|control| matches!(control.state, State::Fixed(_)));
        let problem = meant.map_or(Problem::ReadOnly(name.into()), why_unusable);
        let enabled = self.controls.iter_mut().filter(|it| it.name == name && !it.disabled);
        let parts: Vec<_> = enabled.filter_map(|control| part(&mut control.state)).collect();
        if parts.is_empty() { Err(problem.error()) } else { Ok(parts) }
    }

    fn checkbox(&mut self, name: &str) -> Result<&mut Choice, Error> {
        let boxes = self.usable(name, |state| match state {
            State::Choices(Widget::Checkbox, choices) => choices.first_mut(),
            _ => None,
        })?;
        let boxes = boxes.into_iter().map(|choice| (choice.value.clone(), choice));
        field_search(name).only(boxes.collect(), Vec::new())
    }
}

fn field_search(name: &str) -> Search<'_> {
    Search { sought: Sought::Field, wanted: name, place: "the form".into() }
}

fn why_unusable(control: &Control) -> Problem {
    let name = control.name.clone();
    let (is, method) = match control.state {
        _ if control.disabled => return Problem::Disabled(name),
        State::Fixed(_) => return Problem::ReadOnly(name),
        State::Text { .. } => ("a text field", "fill"),
        State::Choices(Widget::Checkbox, _) => ("a checkbox", "tick"),
        State::Choices(Widget::Radio, _) => ("a radio button", "choose"),
        State::Choices(..) => ("a select", "choose"),
        State::Files { .. } => ("a file input", "attach"),
    };
    Problem::OtherKind { name, is, method }
}

fn expect_count(name: &str, takes: usize, given: usize) -> Result<(), Error> {
    if takes == given {
        Ok(())
    } else {
        Err(Problem::Count { name: name.into(), takes, given }.error())
    }
}

fn choose_only(name: &str, mut choices: Vec<&mut Choice>, wanted: &[&str]) -> Result<(), Error> {
    choices.iter_mut().for_each(|choice| choice.chosen = false);
    let values: Vec<_> = choices.iter().map(|choice| choice.value.clone()).collect();
    for &wanted in wanted {
        let by_value = values.iter().position(|value| value == wanted);
        let matches = choices.iter_mut().enumerate().filter(|(index, choice)| match by_value {
            Some(found) => *index == found,
            None => choice.label == wanted,
        });
        let matches = matches.map(|(_, choice)| (choice.value.clone(), choice)).collect();
        let search =
            Search { sought: Sought::Choice, wanted, place: format!("the field {name:?}") };
        let choice = search.only(matches, values.clone())?;
        if choice.disabled {
            return Err(Problem::Disabled(wanted.into()).error());
        }
        choice.chosen = true;
    }
    Ok(())
}
