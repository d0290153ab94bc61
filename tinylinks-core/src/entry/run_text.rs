//! Running source text, whether or not it has been checked.

use std::fmt;
use std::sync::Arc;

use super::check_text::Parsed;
use crate::code::Route;
use crate::concrete::{
    Budget, Entry, Event, EventLog, File, Finished, Held, Loaded, NoExterns, Reply, Request,
    RunError, Script, Target, Value,
};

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
    visit_within(program, "/", budget)
}

/// Runs the route that takes `url`, which is a path and a query. [`eval`] visits `/`.
///
/// A method may come before it, and then JSON after it, as in `PUT /posts/7 {"title":"Tea"}`.
///
/// A program with no routes runs from its start. An `extern type` has no Rust side here, so it takes any text.
///
/// # Errors
///
/// If the program goes wrong or has a fault. A request that no route takes gives its status, such as 404.
pub fn visit(program: &Parsed, url: &str) -> Result<Evaluated, RunError> {
    visit_within(program, url, Budget::default())
}

/// Runs a route as [`visit`] does, under `budget`.
///
/// # Errors
///
/// If the program goes wrong or has a fault.
pub fn visit_within(program: &Parsed, url: &str, budget: Budget) -> Result<Evaluated, RunError> {
    let mut script = program.script();
    script.budget = budget;
    let request = Request::from(url);
    let script = script.answering(&request).into_owned();
    Evaluated::run(script, Entry::Visit(request), EventLog::default())
}

impl Parsed {
    /// Its routes, in order.
    pub fn routes(&self) -> &[Route] {
        let all = &self.unchecked.lowered.code.routes;
        &all[..all.partition_point(|route| !route.is_job)]
    }

    #[doc(hidden)]
    pub fn script(&self) -> Script {
        let loaded = Loaded::unchecked(self.unchecked.lowered.code.clone(), &self.file);
        Script::new(Held::Shared(Arc::new(loaded)), Arc::new(NoExterns))
    }
}

/// The result of a run. It prints as its value, and a reply as its status and then its page or target.
#[derive(Clone)]
pub struct Evaluated {
    script: Script,
    value: Value,
    reply: Reply,
    events: EventLog,
}

impl Evaluated {
    fn run(script: Script, entry: Entry, events: EventLog) -> Result<Evaluated, RunError> {
        let Finished { value, reply, events, .. } = script.run(entry, Some(events))?;
        Ok(Evaluated { script, value, reply, events: events.unwrap_or_default() })
    }

    /// The status that it would be served with.
    pub fn status(&self) -> u16 {
        self.reply.status()
    }

    /// Why nothing ran, if no route took the request.
    pub fn refusal(&self) -> Option<String> {
        self.reply.refusal()
    }

    /// The events that have occurred, in order.
    pub fn events(&self) -> &[Event] {
        self.events.events()
    }

    /// Every link and form that can be reached in the value, in order. That of a reply is its page or its link.
    pub fn clicks(&self) -> Vec<Click<'_>> {
        self.value.targets().into_iter().map(|target| Click { from: self, target }).collect()
    }
}

impl fmt::Display for Evaluated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reply.print(&self.value, f)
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
        let texts: Vec<_> =
            labels.iter().map(|label| (&label.field, typed(&label.field))).collect();
        let files = texts.iter().map(|(name, text)| (name, File::new(text, "text/plain", &**text)));
        let entry = script.submission(self.target.clone(), &texts, &files.collect::<Vec<_>>())?;
        Evaluated::run(script.clone(), entry, events.clone())
    }
}
