//! Submitting a form with no server.

use std::fmt;

use tinylinks_core::__private::{Entry, Fault, Label, escape};

use crate::page::Control;
use crate::{File, Outcome, Page, RunError};

/// A form in a [`Page`].
#[derive(Clone)]
pub struct Form {
    control: Control,
    files: Vec<(String, File)>,
}

impl Form {
    pub(crate) fn new(control: Control) -> Form {
        Form { control, files: Vec::new() }
    }

    /// The text that it shows, without tags.
    pub fn text(&self) -> &str {
        &self.control.text
    }

    /// The names of its labels, as a browser sends them.
    pub fn labels(&self) -> Vec<&str> {
        self.typed_labels().iter().map(|label| label.field.as_str()).collect()
    }

    /// The same form, with `file` chosen for `label`. Call it again to choose several.
    #[must_use = "this gives a new form, which is the one to submit"]
    pub fn with_file(&self, label: &str, file: File) -> Form {
        let mut form = self.clone();
        form.files.push((label.to_owned(), file));
        form
    }

    /// Submits it with these labels and values, after the events that led to its page. They are
    /// read as when it is served: a label may be repeated, and one that is left out is empty.
    /// A choice that is not of its label's type gives an empty page with the status 400.
    ///
    /// # Errors
    ///
    /// If it has no such label, its page has no such field, or a label is given text for a file or
    /// the reverse. Otherwise as for [`Program::run`](crate::Program::run).
    pub fn submit(&self, fields: &[(&str, &str)]) -> Result<Outcome<Page>, RunError> {
        self.control.resume(self.filled(fields)?)
    }

    /// Submits it as a task.
    ///
    /// # Errors
    ///
    /// As for [`submit`](Form::submit) and [`Program::run_async`](crate::Program::run_async).
    pub async fn submit_async(&self, fields: &[(&str, &str)]) -> Result<Outcome<Page>, RunError> {
        self.control.resume_async(self.filled(fields)?).await
    }

    fn typed_labels(&self) -> &[Label] {
        self.control.run.script.labels(&self.control.target)
    }

    fn filled(&self, fields: &[(&str, &str)]) -> Result<Entry, RunError> {
        let (labels, html) = (self.typed_labels(), &self.control.page);
        let texts = fields.iter().map(|field| (field.0, false));
        let mut sent = texts.chain(self.files.iter().map(|field| (field.0.as_str(), true)));
        // A browser may send anything, but in a test each of these is a slip.
        let slip = sent.find_map(|(name, is_file)| {
            match labels.iter().find(|label| label.field == name) {
                None => Some(Fault::UnknownLabel(name.to_owned())),
                Some(label) if label.takes_files() != is_file => {
                    Some(Fault::LabelType(Box::new(label.clone())))
                }
                Some(_) => (!has_field(html, name)).then(|| Fault::NoField(name.to_owned())),
            }
        });
        let (script, form) = (&self.control.run.script, &self.control.target);
        match slip {
            Some(fault) => Err(script.fault_in(form, fault)),
            None => script.submission(form.clone(), fields, &self.files),
        }
    }
}

fn has_field(html: &str, name: &str) -> bool {
    let mut attribute = String::from(" name=\"");
    escape(name, &mut attribute);
    html.contains(&(attribute + "\""))
}

impl fmt::Debug for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Form").field(&self.control).finish()
    }
}
