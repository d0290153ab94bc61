//! Source text as a build, and closures as the bytes inside their tokens.

use tinylinks_core::__private::{EventLog, Finished, Meter, Script, Target};
use tinylinks_core::{Budget, File, Rules, RunError, check, parse};

/// `None` unless it is accepted.
pub fn build(source: &str) -> Option<Script> {
    let program = parse(source).ok()?;
    check(&program, Rules::Standard).ok()?;
    Some(program.script())
}

pub fn saved(script: &Script, target: &Target) -> Vec<u8> {
    let mut bytes = Vec::new();
    script.save(target, &mut bytes, &mut Meter::new(Budget::default())).unwrap();
    bytes
}

/// Each label gets a text of its own, so that exchanging two shows.
pub fn follow(
    script: &Script,
    target: Target,
    events: Option<EventLog>,
) -> Result<Finished, RunError> {
    let labels = script.labels(&target);
    let texts: Vec<_> = labels
        .iter()
        .map(|label| (&label.field, (label.field.as_bytes()[0] % 3).to_string()))
        .collect();
    script.run(script.submission(target.clone(), &texts, &[] as &[(&str, File)])?, events)
}
