//! Marks and levels end no link or form, whether or not the program has routes.

use tinylinks_core::__private::{Entry, Script};

use crate::snapshots::{build, follow, saved};

/// Each of `marked` goes where it has its number. The plain program has nothing there.
fn program(marked: &[&str], has_routes: bool) -> Script {
    let page = if has_routes { r#"#[route("/")] fun index() { page(3) }"# } else { "page(3)" };
    let source = format!(
        r#"§0 §1 extern fun stock(§2 id: int, §3 shop: int) -> int requires Open() {{ 0 }}
        §4 extern fun role() -> int {{ 0 }}
        fun guard(n) {{ if n > 9 {{ event Open(); stock(n, role()) }} else {{ n }} }}
        fun page(n) {{
            var (later, twice) = (guard, fun(x) {{ 2 * x }});
            <p>{{href(<p>{{later(n)}}</p>)}}{{form([], <p>{{twice(n)}}</p>)}}</p>
        }}
        {page}"#
    );
    let source = (0..5).fold(source, |source, place| {
        source.replace(&format!("§{place}"), marked.get(place).unwrap_or(&""))
    });
    build(&source).expect(&source)
}

/// What the link and the form of `old` give in `new`, or `None` if they have ended.
fn after(old: &Script, new: &Script) -> Option<Vec<String>> {
    if !old.has_routes() && old.code().fingerprint() != new.code().fingerprint() {
        return None;
    }
    let targets = old.run(Entry::Main, None).unwrap().value.targets();
    let opened = targets.iter().map(|target| new.restore(&saved(old, target)));
    opened.map(|target| Some(follow(new, target?, None).unwrap().value.to_string())).collect()
}

#[track_caller]
fn both_ways(one: &[&str], other: &[&str]) {
    for has_routes in [false, true] {
        let [one, other] = [one, other].map(|marked| program(marked, has_routes));
        for (old, new) in [(&one, &other), (&other, &one)] {
            assert_eq!(after(old, new).unwrap(), ["<p>3</p>", "<p>6</p>"]);
        }
    }
}

#[test]
fn marks_may_come_and_go() {
    let (why, only) = (r#"#[unguarded("why")]"#, "#[only(guard, page)]");
    both_ways(&[], &["", why, "", "", only]);
    both_ways(&[], &["", "", "#[unguarded]", why]);
    both_ways(&["#![only(guard)]", only], &[r#"#![unguarded("all")]"#, "", why]);
}

#[test]
fn and_so_may_levels() {
    both_ways(&[], &["#![deny(unused_value, base_href)] #![allow(unguarded)]"]);
    both_ways(&[], &["#![deny(warnings)] #![allow(unguarded, undeclared_predicate,)]"]);
    both_ways(
        &["#![allow(unused_value, base_href)]"],
        &["#![allow(unguarded, unused_value, unused_predicate, base_href, lost_query)]"],
    );
}

#[test]
fn an_allow_of_the_first_release_still_counts_where_there_are_no_routes() {
    let [plain, allowing] = [&[][..], &["#![allow(unused_value)]"]].map(|it| program(it, false));
    assert_eq!(after(&plain, &allowing), None);
}
