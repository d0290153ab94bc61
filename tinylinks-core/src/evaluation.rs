//! Running source text, whether or not it has been checked.

use std::fmt;
use std::sync::Arc;

use crate::concrete::{
    Budget, Entry, Event, EventLog, File, Loaded, RunError, Script, Target, Value, values_for,
};
use crate::source::Parsed;

/// Runs a program under the default [`Budget`]. It has no Rust side, so using an extern is a fault.
///
/// # Errors
///
/// If the program goes wrong or has a fault.
pub fn eval(program: &Parsed) -> Result<Evaluated, RunError> {
    eval_within(program, Budget::default())
}

/// Runs a program as [`eval`] does, under `budget`.
///
/// # Errors
///
/// If the program goes wrong or has a fault.
pub fn eval_within(program: &Parsed, budget: Budget) -> Result<Evaluated, RunError> {
    let mut script = program.script();
    script.budget = budget;
    Evaluated::run(script, Entry::Main, EventLog::default())
}

impl Parsed {
    #[doc(hidden)]
    pub fn script(&self) -> Script {
        Script::new(Loaded::new(self.lowered.code.clone(), &self.file), Arc::new([]))
    }
}

/// The result of a run. It prints as its value.
#[derive(Clone)]
pub struct Evaluated {
    script: Script,
    value: Value,
    events: EventLog,
}

impl Evaluated {
    fn run(script: Script, entry: Entry, events: EventLog) -> Result<Evaluated, RunError> {
        let finished = script.run(entry, Some(events))?;
        Ok(Evaluated { script, value: finished.value, events: finished.events.unwrap_or_default() })
    }

    /// The events that have occurred, in order.
    pub fn events(&self) -> &[Event] {
        self.events.events()
    }

    /// Every link and form that can be reached in the value, in order.
    pub fn clicks(&self) -> Vec<Click<'_>> {
        self.value.targets().into_iter().map(|target| Click { from: self, target }).collect()
    }
}

impl fmt::Display for Evaluated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl fmt::Debug for Evaluated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Evaluated({self})")
    }
}

/// A link or a form in an [`Evaluated`].
pub struct Click<'a> {
    from: &'a Evaluated,
    target: Target,
}

impl Click<'_> {
    /// Whether it is a form and not a link.
    pub fn is_form(&self) -> bool {
        self.target.is_form()
    }

    /// Follows it, after the events so far. `typed` gives the text for each label of a form.
    ///
    /// A label for files gets a text file with that name and content, or none for `""`.
    ///
    /// # Errors
    ///
    /// If its body goes wrong or has a fault.
    pub fn follow(&self, mut typed: impl FnMut(&str) -> String) -> Result<Evaluated, RunError> {
        let Evaluated { script, events, .. } = self.from;
        let labels = script.labels(&self.target);
        let texts: Vec<_> = labels.iter().map(|label| (&label.name, typed(&label.name))).collect();
        let files = texts.iter().map(|(name, text)| (name, File::new(text, "text/plain", &**text)));
        let fields = values_for(labels, &texts, &files.collect::<Vec<_>>());
        Evaluated::run(script.clone(), Entry::Resume(self.target.clone(), fields), events.clone())
    }
}
