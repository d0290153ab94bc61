//! How long rust-analyzer takes to answer after an edit to a module of 1,000 lines.
//!
//! `cargo run -p tinylinks-tests --example editor_timings`

// It asks fewer kinds of question than the tests.
#![allow(dead_code)]

mod connection;
mod editor;

use std::time::{Duration, Instant};

use editor::Editor;

const PAGES: usize = 50;
const EDITS: usize = 11;

/// 20 lines, which name what two other modules declare.
fn page(number: usize, typed: &str) -> String {
    format!(
        r#"    /// The page of a post.
    #[route("/section{number}/{{id}}")]
    fun page{number}(id: int) {{
        must_own(id);
        var post = load(id); {typed}
        var save = form([heading], {{
            must_own(id);
            if trim(heading) == "" {{ abort(422, <p>"Write a title."</p>) }}
            rename{number}(id, heading);
            redirect(url(page{number}(id)))
        }});
        <main>
            <h1>{{post.title}} " by " {{post.author.nickname}}</h1>
            <form action={{save}}><input name="heading" value={{post.title}}></form>
            <ul>{{for (other <- latest(5)) {{ <li><a href={{url(page0(other.id))}}>{{other.title}}</a></li> }}}}</ul>
        </main>
    }}

    extern fun rename{number}(post: int, title: string) requires Owns(post) {{ println!("{{post}} {{title}}") }}

"#
    )
}

/// The module, with `typed` in its middle page and `declared` at its end.
fn module(typed: &str, declared: &str) -> String {
    let pages = (0..PAGES).map(|number| page(number, if number == PAGES / 2 { typed } else { "" }));
    format!("tinylinks::module! {{ large {{\n{}{declared}}} }}\n", String::from_iter(pages))
}

fn time(what: &str, mut edit_and_ask: impl FnMut(usize)) {
    let mut times = Vec::from_iter((0..=EDITS).map(|edit| {
        let start = Instant::now();
        edit_and_ask(edit);
        start.elapsed()
    }));
    // The first may have had `std` analysed.
    times.remove(0);
    times.sort();
    let [median, most] =
        [times[EDITS / 2], times[EDITS - 1]].map(|time: Duration| time.as_secs_f64());
    println!("{what}: median {median:.2} s, slowest {most:.2} s");
}

fn main() {
    let mut editor = Editor::open();
    println!("{} lines, {EDITS} edits of each kind", module("", "").lines().count());
    time("errors after an edit in a function", |edit| {
        editor.write("scratch.rs", &module(&format!("var new{edit} = id;"), ""));
        assert_eq!(editor.errors("scratch.rs"), []);
    });
    time("errors after a new function", |edit| {
        editor.write("scratch.rs", &module("", &format!("fun new{edit}() {{ 1 }}")));
        assert_eq!(editor.errors("scratch.rs"), []);
    });
    time("a definition after an edit", |edit| {
        editor.write("scratch.rs", &module(&format!("byline(post, {edit});"), ""));
        assert_eq!(editor.definitions("scratch.rs: by‸line(post").len(), 1);
    });
    time("completions after an edit", |edit| {
        editor.write("scratch.rs", &module(&format!("{edit}; post.ti;"), ""));
        assert!(editor.completions("scratch.rs: post.ti‸;").contains(&"title".to_owned()));
    });
}
