//! As `token`, for format 2. Chance would never find a hash, so `0xFF n` stands for the `n`th real one.

#![no_main]

mod decoder;

use std::sync::LazyLock;

use tinylinks_core::__private::{Entry, Meter, Script};

const PROGRAM: &str = r#"
    enum Tree { Leaf, Node(Tree, int) }
    fun three(x, y, z) { (x, y, z) }
    #[route("/")] fun index() {
        var (a, b) = (1, 2);
        var made = (three, fun(x) { (a, x) }, filter, length);
        <p>{[href(<p>{a}</p>), href(b), form([s], <pre>{a(s)} {b}</pre>), href({ a == b; get(a) }),
            href(<p>{(a with id = b).id} {a == (id = 1)}</p>),
            href(switch a { case Node(left, n) -> <p>{n}</p> case Leaf -> b }),
            href(switch a { case Elem(tag, attributes, children) -> Elem(tag, attributes, children) case Text(t) -> Text(t) _ -> a ++ b }),
            href(made)]}</p>
    }
"#;

static SCRIPT: LazyLock<Script> = LazyLock::new(|| decoder::script(PROGRAM));

/// Each function's exact hash, and its loose one if it has any. Then the names of a variant.
static NAMES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let mut bytes = Vec::new();
    for target in SCRIPT.run(Entry::Main, None).unwrap().value.targets() {
        SCRIPT.save(&target, &mut bytes, &mut Meter::new(SCRIPT.budget)).unwrap();
    }
    let mut names = Vec::new();
    for spelled in (0..bytes.len()).filter_map(|at| bytes[at..].strip_prefix(&[11, 0])) {
        names.extend(spelled.get(..16).map(Vec::from));
        names.extend(spelled.get(17..33).filter(|_| spelled[16] == 1).map(Vec::from));
    }
    assert!(SCRIPT.code().names_by_hash() && names.len() >= 20);
    names.extend([b"\x04Tree\x04Leaf\0".into(), b"\x04Tree\x04Node\x02".into()]);
    names
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (mut input, mut bytes) = (input.iter().copied(), Vec::new());
    while let Some(byte) = input.next() {
        let name =
            if byte == 0xff { input.next().and_then(|n| NAMES.get(n as usize)) } else { None };
        bytes.extend(name.map_or(&[byte][..], Vec::as_slice));
    }
    decoder::open_and_run(&SCRIPT, &bytes);
});
