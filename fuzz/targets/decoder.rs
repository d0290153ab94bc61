//! The decoder behind the seal, as if the key were lost: any bytes are refused, or run and render with no panic.

use tinylinks_core::__private::{Meter, Script};
use tinylinks_core::{Budget, parse};

pub fn script(source: &str) -> Script {
    let mut script = parse(source).unwrap().script();
    script.budget = Budget::default().steps(20_000).bytes(1 << 20);
    script
}

pub fn open_and_run(script: &Script, bytes: &[u8]) {
    let Some(target) = script.restore(bytes) else { return };
    let mut saved = Vec::new();
    if script.save(&target, &mut saved, &mut Meter::new(script.budget)).is_ok() {
        assert!(script.restore(&saved).is_some());
    }
    let entry = script.submission(target, &[("s", "s")], &[] as &[(&str, _)]);
    if let Ok(finished) = entry.and_then(|entry| script.run(entry, None)) {
        std::hint::black_box((finished.value.to_string(), finished.value.targets()));
    }
}
