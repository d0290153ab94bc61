//! Any bytes as the inside of a token of format 1.

#![no_main]

mod decoder;

use std::sync::LazyLock;

use tinylinks_core::__private::Script;

const PROGRAM: &str = r#"
    var (a, b) = (1, 2);
    fun three(x, y, z) { (a, x, y, z) }
    [href(<p>{a}</p>), href(b), form([s], <pre>{a(s)} {b}</pre>), href({ a == b; get(a) }),
     href(switch a { case Elem(tag, attributes, children) -> Elem(tag, attributes, children) case Text(t) -> Text(t) _ -> a ++ b })]
"#;

static SCRIPT: LazyLock<Script> = LazyLock::new(|| decoder::script(PROGRAM));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| decoder::open_and_run(&SCRIPT, bytes));
