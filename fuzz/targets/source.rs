//! Any text is parsed, checked and run with no panic, and what is accepted does not go wrong.

#![no_main]

#[path = "../../tests/support/oracle.rs"]
mod oracle;

use tinylinks_core::{Rules, check, parse};

libfuzzer_sys::fuzz_target!(|source: &str| {
    let verdict = parse(source).and_then(|program| {
        let goes_wrong = oracle::goes_wrong(&program);
        check(&program, if source.len().is_multiple_of(4) { Rules::Paper } else { Rules::Standard })
            .map(|_| goes_wrong)
    });
    match verdict {
        Ok(goes_wrong) => assert!(!goes_wrong),
        Err(errors) => {
            assert!(errors.iter().all(|error| source.get(error.region.bytes.clone()).is_some()))
        }
    }
});
