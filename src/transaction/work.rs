//! What is asked of a run, and the one door by which it is started.

use std::pin::Pin;
use std::sync::Arc;

use tinylinks_core::__private::{Entry, EventLog, Finished, Script};

use crate::RunError;

/// All that a try starts from.
pub struct Work<'a> {
    pub entry: Entry,
    pub events: Option<EventLog>,
    pub purpose: Purpose<'a>,
}

#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// A link, a `GET` route or a program from its start.
    Read,
    /// What may write, and has no token to tell a copy by.
    Write,
    /// A form.
    Submit(Ticket<'a>),
}

/// The token of a form. Times are in seconds since 1970.
#[derive(Clone, Copy)]
pub struct Ticket<'a> {
    pub token: &'a [u8],
    pub now: u64,
    /// When it stops opening.
    pub expires: u64,
}

/// What the caller made of the end of a try.
pub(crate) struct Rendered<T> {
    pub value: T,
    /// What a copy of the submission is to get, if it ended in a redirect.
    pub redirect: Option<String>,
}

pub enum Answer<T> {
    /// That of this run.
    Own(T),
    /// It was a copy of a submission that ended in this redirect.
    Copy(String),
}

/// Renders the end of a try, and gives its redirect. `None` if that fails, so that nothing commits.
pub(super) type Render<'a> = &'a mut (dyn FnMut(Finished) -> Option<Rendered<()>> + Send);

pub(super) type Running<'a> =
    Pin<Box<dyn Future<Output = Result<Answer<()>, RunError>> + Send + 'a>>;

/// A database of any kind.
#[expect(private_interfaces, reason = "expansions only pass it on")]
pub trait Store: Send + Sync {
    /// `Own` stands for whatever `render` made last.
    fn run<'a>(
        self: Arc<Self>,
        script: &'a Script,
        work: Work<'a>,
        render: Render<'a>,
    ) -> Running<'a>;
}

fn store_of(script: &Script) -> Option<&Arc<dyn Store>> {
    script.externs.database()?.downcast_ref()
}

pub(crate) fn has_database(script: &Script) -> bool {
    store_of(script).is_some()
}

/// Runs `work`, in a transaction if the program has one.
///
/// `render` is called for each try that ends, before its commit. If it fails, the try is rolled back.
pub(crate) async fn run<T: Send, E: From<RunError> + Send>(
    script: &Script,
    work: Work<'_>,
    mut render: impl FnMut(Finished) -> Result<Rendered<T>, E> + Send,
) -> Result<Answer<T>, E> {
    let Some(store) = store_of(script) else {
        let finished = script.run_async(work.entry, work.events).await?;
        return Ok(Answer::Own(render(finished)?.value));
    };
    let mut last = None;
    let mut keep = |finished| {
        let rendered = last.insert(render(finished)).as_mut().ok()?;
        Some(Rendered { value: (), redirect: rendered.redirect.take() })
    };
    Ok(match store.clone().run(script, work, &mut keep).await? {
        Answer::Own(()) => Answer::Own(last.expect("a try that ends is rendered")?.value),
        Answer::Copy(redirect) => Answer::Copy(redirect),
    })
}
