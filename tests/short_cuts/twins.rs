//! One program in both forms, and their comparison.

use std::fmt;
use std::sync::Arc;

use tinylinks_core::__private::{Entry, EventLog, Finished, Held, Loaded, Meter, Script, Target};
use tinylinks_core::{Budget, Diagnostic, File, Rules, RunError, RunErrorKind, check, parse};

use crate::data::{self, Data, Kept};

const CLICKS_DEEP: usize = 2;
const CLICKS_A_PAGE: usize = 4;
const STEPS: u64 = 200_000;

pub struct Twins {
    source: String,
    written: Script,
    shortened: Script,
}

/// What the comparisons have seen.
#[derive(Debug, Default)]
pub struct Tally {
    pub programs: usize,
    pub pages: usize,
    pub tokens: usize,
    pub faults: Vec<RunErrorKind>,
    pub written_steps: u64,
    pub shortened_steps: u64,
}

impl Twins {
    /// Unless the program is refused.
    pub fn of(source: &str) -> Result<Twins, Vec<Diagnostic>> {
        let program = parse(source)?;
        check(&program, Rules::Standard)?;
        let mut written = program.script();
        // Rows can only be of a program that lasts.
        let loaded = &*Box::leak(Box::new(Loaded::checked(written.code().clone(), "", "")));
        let mut shortened = Script::new(Held::Static(loaded), written.externs.clone());
        if source.starts_with(data::DECLARATIONS) {
            written.externs = Arc::new(Data { loaded, kept: Kept::AsValues });
            shortened.externs = Arc::new(Data { loaded, kept: Kept::AsRows });
        }
        for script in [&mut written, &mut shortened] {
            script.budget = Budget::default().steps(STEPS);
        }
        Ok(Twins { source: source.to_owned(), written, shortened })
    }

    pub fn shortened_within(mut self, budget: Budget) -> Result<String, RunError> {
        self.shortened.budget = budget;
        Ok(self.shortened.run(Entry::Main, None)?.value.to_string())
    }

    pub fn compare(&self, tally: &mut Tally) {
        tally.programs += 1;
        for url in ["/", "/?x=0&y=2", "/?x=1&y=1"] {
            let entries = [(); 2].map(|()| Entry::Visit(url.into()));
            self.compare_from(entries, &EventLog::default(), CLICKS_DEEP, tally);
            if !self.source.contains("fun index(x") {
                break;
            }
        }
    }

    fn compare_from(&self, entries: [Entry; 2], log: &EventLog, clicks: usize, tally: &mut Tally) {
        let [for_written, for_shortened] = entries;
        let written = self.written.run(for_written, Some(log.clone()));
        if written.as_ref().is_err_and(|error| error.kind() == RunErrorKind::Budget) {
            return;
        }
        let shortened = self.shortened.run(for_shortened, Some(log.clone()));
        assert_eq!(described(&shortened), described(&written), "\n{}", self.source);
        let (written, shortened) = match (written, shortened) {
            (Ok(written), Ok(shortened)) => (written, shortened),
            (Err(error), _) | (_, Err(error)) => {
                tally.faults.extend(Some(error.kind()).filter(|kind| !tally.faults.contains(kind)));
                return;
            }
        };
        tally.pages += 1;
        tally.written_steps += steps_spent(&written.meter);
        tally.shortened_steps += steps_spent(&shortened.meter);

        let targets = written.value.targets().into_iter().zip(shortened.value.targets());
        for (of_written, of_shortened) in targets.take(CLICKS_A_PAGE).filter(|_| clicks > 0) {
            // Each opens the token of the other, as after a deploy.
            let entries = [
                opened(&self.written, &self.shortened, &of_shortened),
                opened(&self.shortened, &self.written, &of_written),
            ];
            assert_eq!(entries[0].is_some(), entries[1].is_some(), "\n{}", self.source);
            if let [Some(first), Some(second)] = entries {
                tally.tokens += 1;
                let log = written.events.as_ref().unwrap();
                self.compare_from([first, second], log, clicks - 1, tally);
            }
        }
    }
}

/// `None` if it cannot be sealed or sent.
fn opened(opener: &Script, sealer: &Script, target: &Target) -> Option<Entry> {
    let mut token = Vec::new();
    sealer.save(target, &mut token, &mut Meter::new(Budget::default())).ok()?;
    let target = opener.restore(&token).expect("the token opens");
    let texts: Vec<_> = opener.labels(&target).iter().map(|it| (it.field.clone(), "1")).collect();
    opener.submission(target, &texts, &[] as &[(&str, File)]).ok()
}

fn described(outcome: &Result<Finished, RunError>) -> String {
    match outcome {
        Ok(Finished { value, reply, headers, events, .. }) => format!(
            "{}\n{:?}\n{:?}",
            fmt::from_fn(|f| reply.print(value, f)),
            Vec::from_iter(headers.iter()),
            events.as_ref().map(EventLog::events),
        ),
        Err(error) => {
            let message = error.to_string();
            let cause = message.rsplit_once(", at ").unwrap().0;
            format!("{:?}: {cause}, at {}:{}", error.kind(), error.line(), error.column())
        }
    }
}

fn steps_spent(meter: &Meter) -> u64 {
    let (mut meter, mut left) = (meter.clone(), 0);
    for power in (0..=STEPS.ilog2()).rev() {
        left += u64::from(meter.work(1 << power).is_ok()) << power;
    }
    STEPS - left
}
