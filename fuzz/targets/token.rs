//! The decoder behind the seal, as if the key were lost: any bytes are refused, or run and render with no panic.

#![no_main]

use std::sync::LazyLock;

use tinylinks_core::__private::{Entry, Meter, Script, values_for};
use tinylinks_core::{Budget, parse};

const PROGRAM: &str = r#"
    var (a, b) = (1, 2);
    fun three(x, y, z) { (a, x, y, z) }
    [href(<p>{a}</p>), href(b), form([s], <pre>{a(s)} {b}</pre>), href({ a == b; get(a) }),
     href(switch a { case Elem(tag, attributes, children) -> Elem(tag, attributes, children) case Text(t) -> Text(t) _ -> a ++ b })]
"#;

static SCRIPT: LazyLock<Script> = LazyLock::new(|| {
    let mut script = parse(PROGRAM).unwrap().script();
    script.budget = Budget::default().steps(20_000).bytes(1 << 20);
    script
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(target) = SCRIPT.restore(bytes) else { return };
    let mut saved = Vec::new();
    if SCRIPT.save(&target, &mut saved, &mut Meter::new(SCRIPT.budget)).is_ok() {
        assert!(SCRIPT.restore(&saved).is_some());
    }
    let fields = values_for(SCRIPT.labels(&target), &[("s", "s")], &[] as &[(&str, _)]);
    if let Ok(finished) = SCRIPT.run(Entry::Resume(target, fields), None) {
        std::hint::black_box((finished.value.to_string(), finished.value.targets()));
    }
});
