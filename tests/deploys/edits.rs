//! One edit at a time: which end a link, and what the link does after the others.

use tinylinks_core::__private::{Entry, Script};
use tinylinks_core::parse;

use crate::snapshots::{build, follow, saved};

/// The first link or form of `/`, sealed before the edits and opened after them.
struct Site(&'static str);

impl Site {
    fn after(&self, edits: &[(&str, &str)]) -> Option<String> {
        let edited = edits.iter().fold(self.0.to_owned(), |source, (from, to)| {
            assert!(source.contains(from), "there is no {from}");
            source.replace(from, to)
        });
        let [old, new] = [self.0, &edited].map(|source| build(source).expect(source));
        let target = new.restore(&first_link(&old))?;
        // Source text has no Rust, so a call of an extern is a fault.
        Some(follow(&new, target, None).map_or("a fault".into(), |end| end.value.to_string()))
    }

    #[track_caller]
    fn gives(&self, edits: &[(&str, &str)], page: &str) {
        assert_eq!(self.after(edits).as_deref(), Some(page));
    }

    #[track_caller]
    fn ends(&self, edits: &[(&str, &str)]) {
        assert!(self.after(&[]).is_some());
        assert_eq!(self.after(edits), None);
    }
}

fn first_link(script: &Script) -> Vec<u8> {
    saved(script, &script.run(Entry::Main, None).unwrap().value.targets()[0])
}

#[test]
fn what_is_rewritten_before_it_is_lowered_is_hashed_as_it_is_written() {
    let site = Site(
        r#"const START = 10;
        const UNUSED = 1;
        fun pick(first, second, pair) {
            var Some((a, b)) = Some(pair) else { return 0 };
            for ((c, d) <- first) { if c > a { return c - d } };
            switch (a, b) { case (0, e) | (e, 2) if e < START -> e + length(second) _ -> b }
        }
        #[route("/")] fun index() { var pair = (1, 2); href(<p>{pick([(0, 5)], [], pair)}</p>) }"#,
    );
    site.gives(
        &[("UNUSED = 1", "UNUSED = 2"), ("first", "list"), ("(c, d)", "(c, z)"), ("- d", "- z")],
        "<p>1</p>",
    );
    for edit in [
        ("START = 10", "START = 11"),
        ("Some((a, b))", "Some((b, a))"),
        ("return 0", "return 1"),
        ("(c, d)", "(d, c)"),
        ("c - d", "d - c"),
        ("c > a", "c > b"),
        ("<- first", "<- second"),
        ("(e, 2)", "(2, e)"),
        ("e < START", "a < START"),
    ] {
        site.ends(&[edit]);
    }
}

#[test]
fn markup_and_names_may_change_but_no_other_literal() {
    let site = Site(
        r#"fun total(n) { n * 2 }
        fun unused() { 7 }
        #[route("/")] fun index() { var sum = 21; href(<p class="a" id={"x"}>"Total " {total(sum)}</p>) }"#,
    );
    let page = r#"<p class="a" id="x">Total 42</p>"#;
    site.gives(&[("{ 7 }", "{ 8 } fun more() { href(<i/>) }")], page);
    site.gives(&[("21", "22")], page);
    site.gives(&[("sum", "amount"), ("total", "twice"), ("(n) { n", "(m) { /* same */ m")], page);
    let dressed =
        [("<p class=\"a\"", "<div hidden"), ("\"Total \"", "<b>\"Sum\"</b>"), ("</p>", "</div>")];
    site.gives(&dressed, r#"<div hidden id="x"><b>Sum</b>42</div>"#);
    for edit in [
        ("* 2", "* 3"),
        ("* 2", "+ 2"),
        (r#"{"x"}"#, r#"{"y"}"#),
        ("id=", "title="),
        ("</p>", "{1}</p>"),
    ] {
        site.ends(&[edit]);
    }
}

#[test]
fn links_that_differ_only_in_markup_are_never_mistaken() {
    const TWO: &str = r#"[href(<p>"Approved"</p>), href(<p>"Rejected"</p>)]"#;
    let site = Site(
        r#"#[route("/")] fun index() { <p>{[href(<p>"Approved"</p>), href(<p>"Rejected"</p>)]}</p> }"#,
    );
    site.gives(
        &[(TWO, r#"[href(<p>"Rejected"</p>), href(<p>"Approved"</p>)]"#)],
        "<p>Approved</p>",
    );
    site.ends(&[("Approved", "Granted")]);
    site.ends(&[(TWO, r#"[href(<p>"Rejected"</p>)]"#)]);

    let one = Site(r#"#[route("/")] fun index() { <p>{[href(<p>"Approved"</p>)]}</p> }"#);
    one.gives(&[("Approved", "Granted")], "<p>Granted</p>");
    one.ends(&[(r#""Approved"</p>)"#, r#""Granted"</p>), href(<p>"Rejected"</p>)"#)]);
    let copies =
        Site(r#"#[route("/")] fun index() { <p>{href(<p>"Yes"</p>)} {href(<p>"Yes"</p>)}</p> }"#);
    copies.gives(&[("Yes", "Aye")], "<p>Aye</p>");

    let in_a_cycle = Site(
        r#"#[route("/")] fun index() { <p>{href(<p>"Yes" {index()}</p>)} {href(<p>"No" {index()}</p>)}</p> }"#,
    );
    in_a_cycle.ends(&[("Yes", "Swap"), ("No", "Yes"), ("Swap", "No")]);
}

#[test]
fn new_markup_is_shown_only_if_the_way_to_its_link_is_the_same() {
    let site = Site(
        r#"fun guard(n) { if n > 9 { abort(403, <p>"No"</p>) } }
        fun other(n) { if n > 0 { abort(403, <p>"No"</p>) } }
        fun idle() { <p/> }
        fun menu() { <p>{href(<p>"Bye"</p>)} {form([], <p>{1}</p>)}</p> }
        #[route("/")] fun index() { guard(1); menu() }"#,
    );
    let secret = ("Bye", "Secret");
    for elsewhere in [
        ("No", "Never"),
        ("{1}", "{2}"),
        ("n > 0", "n > 1"),
        ("fun idle", "#[route(\"/idle\")] fun idle"),
    ] {
        site.gives(&[secret, elsewhere], "<p>Secret</p>");
    }
    for on_the_way in [
        &[(r#"{href(<p>"Bye"</p>)}"#, ""), ("{ <p/> }", r#"{ href(<p>"Bye"</p>) }"#)][..],
        &[("menu", "admin")],
        &[("menu() {", "menu() { other(1);")],
        &[("guard(1);", "guard(1); other(1);")],
        &[("guard(1);", "other(1);")],
        &[("n > 9", "n > 0")],
        &[("\"/\"", "\"/admin\"")],
    ] {
        site.gives(on_the_way, "<p>Bye</p>");
        site.ends(&[on_the_way, &[secret]].concat());
    }
}

#[test]
fn captures_keep_their_places() {
    let site = Site(
        r#"fun pay(from, to) { fun payee() { to } href(<p>"From " {from} " to " {payee()} {to}</p>) }
        #[route("/")] fun index() { pay("ann", "bob") }"#,
    );
    site.gives(&[("pay(from, to)", "pay(to, from)")], "<p>From ann to bobbob</p>");
    site.ends(&[("{ to }", "{ from }")]);
    site.ends(&[("{to}</p>", "{from}</p>")]);

    let plain = Site(
        r#"#[route("/")] fun index() { var (a, b) = (1, 2); href(<p>"From " {a} " to " {b}</p>) }"#,
    );
    plain.ends(&[(r#""From " {a} " to " {b}"#, r#""To " {b} " from " {a}"#)]);
}

#[test]
fn a_cycle_counts_as_a_whole_in_any_order() {
    const EVEN: &str = "fun even(n) { if n == 0 { a } else { odd(n - 1) } }";
    let site = Site(
        r#"fun walk(a, b) {
            fun even(n) { if n == 0 { a } else { odd(n - 1) } }
            fun odd(n) { if n == 0 { b } else { even(n - 1) } } // last
            href(<p>{odd(2)} {even(2)}</p>)
        }
        #[route("/")] fun index() { walk("a", "b") }"#,
    );
    site.gives(&[(EVEN, ""), ("// last", EVEN), ("walk(a, b)", "walk(b, a)")], "<p>ba</p>");
    site.ends(&[("{ a } else { odd", "{ a } else { even")]);
    site.ends(&[("{ b }", "{ a }")]);
    site.ends(&[("odd(n - 1)", "odd(n - 2)")]);
}

#[test]
fn a_declaration_counts_only_where_it_is_mentioned() {
    let site = Site(
        r#"#[route("/")] fun index() {
            var (a, b) = (1, 2);
            href({ fun idle() { 5 } var f = { fun last() { a } }; <p>{f()} {a} {b}</p> })
        }"#,
    );
    site.gives(&[("{ 5 }", "{ 6 }")], "<p>112</p>");
    site.ends(&[("{ a }", "{ b }")]);
}

#[test]
fn signatures_predicates_and_their_types_count() {
    let site = Site(
        r#"predicate Posted() per form;
        predicate Owns(user: int);
        predicate Other(user: int);
        extern type Name;
        extern struct Post { id: int, by: Name }
        extern fun load(id: int, key: int) -> Post requires Owns(id) = first;
        #[route("/")] fun index() { form([a, b], { event Owns(1); <p>{load(1, 2).id} {a} {b}</p> }) }"#,
    );
    site.gives(&[("= first;", "{ second(id) }"), ("extern fun", "extern async fun")], "a fault");
    site.gives(&[("id: int, by: Name", "by: Name, id: int")], "a fault");
    site.gives(&[("Other(user: int)", "Other(user: string) per request")], "a fault");
    site.ends(&[("load", "fetch")]);
    site.ends(&[("key: int", "key: u8")]);
    site.ends(&[("key: int", "other: int")]);
    site.ends(&[(" requires Owns(id)", "")]);
    site.ends(&[("requires Owns(id)", "requires Owns(id), Posted()")]);
    site.ends(&[("Owns(user: int)", "Owns(user: int) per request")]);
    site.ends(&[("predicate Owns(user: int);", "")]);
    site.ends(&[("Posted() per form", "Posted() per request")]);
    site.ends(&[("by: Name", "by: string")]);
    site.ends(&[("by: Name", "by: Name, ..")]);
    site.ends(&[("extern type Name;", "extern enum Name { Ann }")]);
    site.ends(&[("[a, b]", "[b, a]"), ("{a} {b}", "{b} {a}")]);
    site.ends(&[("[a, b]", "[a, b: [string]]")]);
}

#[test]
fn url_takes_only_the_path_and_the_parameters_of_its_route() {
    let site = Site(
        r#"#[route("/posts/{id}")] fun show(id: int, page: option<int>) { <p>{id + 1}</p> }
        #[route("/")] fun index() { href(<p>{url(show(7, Some(2)))}</p>) }"#,
    );
    site.gives(&[("id + 1", "id + 2"), ("show", "view")], "<p>/posts/7?page=2</p>");
    for edit in [("/posts/", "/notes/"), ("page:", "sheet:"), ("id: int", "id: u8")] {
        site.ends(&[edit]);
    }
}

#[test]
fn an_enum_counts_where_it_is_named_and_its_values_travel_by_name() {
    let site = Site(
        r#"enum Size { Small, Large(int) }
        enum Tint { Red, Blue }
        #[route("/")] fun index() {
            var (size, a, b) = (Large(3), Red, Red);
            href(<p>{switch size { case Small -> 0 _ -> 1 }} {if a == b { "same" }}</p>)
        }"#,
    );
    site.gives(
        &[("Small, Large(int)", "Large(int), Small"), ("Red, Blue", "Green, Red")],
        "<p>1same</p>",
    );
    site.ends(&[("Large(int)", "Large(string)"), ("Large(3)", "Large(\"3\")")]);
    // The pattern is now a variable.
    site.ends(&[("Small, ", "")]);
    site.ends(&[("Red", "Pink")]);

    for mention in
        ["Size::Small", "Small", "(Size::Small)", "switch [] { case [(Small)] -> 1 _ -> 2 }"]
    {
        let source = format!(
            r#"enum Size {{ Small }} #[route("/")] fun index() {{ href({{ var _ = {mention}; <p/> }}) }}"#
        );
        Site(source.leak()).ends(&[("{ Small }", "{ Small, Large }")]);
    }
}

#[test]
fn a_captured_value_outlives_its_type() {
    let site = Site(
        r#"#[route("/")] fun index() {
            var (post, n) = ((id = 1, title = "Tea"), 5);
            href({ var next = (post with id = post.id + 1); <p>{next.id} {n} {if next != post { "new" }}</p> })
        }"#,
    );
    site.gives(&[(r#"title = "Tea"), 5"#, r#"draft = true), "five""#)], "<p>25new</p>");

    let link = Site(
        r#"#[route("/")] fun index() { var to = href(<p>{1}</p>); var _ = href(<p>{1}</p>); href(<a href={to}></a>) }"#,
    );
    link.ends(&[
        ("to = href(<p>{1}</p>)", "to = \"/\""),
        ("<a href={to}></a>", "<area href={to}/>"),
    ]);
}

#[test]
fn captured_functions_and_links_must_all_be_there() {
    let site = Site(
        r#"fun add(a, b) { a + b }
        #[route("/")] fun index() {
            var (plus, large, size) = (add(40), filter(fun(n) { n > 1 }), length);
            var menu = <nav>"Old" {href(<p>{9}</p>)}</nav>;
            href(<p>{plus(size(large([1, 2, 3])))} {menu}</p>)
        }"#,
    );
    let page = site.after(&[]).unwrap();
    assert!(page.starts_with("<p>42<nav>Old<a"), "{page}");
    site.gives(&[("add(40)", "add(0)"), ("Old", "New")], &page);
    for edit in [("a + b", "a - b"), ("n > 1", "n > 2"), ("{9}", "{8}")] {
        site.ends(&[edit]);
    }
    site.ends(&[(", length)", ", fun(_) { 0 })")]);
}

#[test]
fn a_built_in_is_not_a_function_of_its_name() {
    let site =
        Site(r#"#[route("/")] fun index() { href(<p>{length([1])} {reverse([1, 2])}</p>) }"#);
    site.ends(&[("#[route", "fun length(items) { 7 } #[route")]);
    site.ends(&[("#[route", "fun reverse(items) { items } #[route")]);
}

#[test]
fn markup_counts_where_a_pattern_can_read_it() {
    let site = Site(
        r#"fun tag(page) { switch page { case Elem(name, _) -> name _ -> "" } }
        fun bold() { <b/> }
        #[route("/")] fun index() { var make = bold; href(Text(tag(make()) ++ tag(<i/>))) }"#,
    );
    site.gives(&[], "bi");
    site.ends(&[("<i/>", "<u/>")]);
    // `bold` is not in the link's reach, but it is in its token.
    site.ends(&[("<b/>", "<u/>")]);

    let apart = Site(r#"fun tag(page) { 1 } #[route("/")] fun index() { href(<p>"a"</p>) }"#);
    apart.gives(
        &[("{ 1 }", "{ switch page { case Text(_) -> 1 _ -> 2 } }"), ("\"a\"", "\"b\"")],
        "<p>b</p>",
    );
}

#[test]
fn five_thousand_pages_that_all_reach_each_other() {
    let site = |text: &str, last: usize| {
        let page = |n| format!("fun p{n}(u) {{ <p>\"{text}\" {{menu(u)}}</p> }}\n");
        let pages: String = (0..5000).map(page).collect();
        let links: String = (0..5000).map(|n| format!("{{href(p{n}(u))}}")).collect();
        let index = r#"#[route("/")] fun index() { href(p0(1)) }"#;
        let source = format!("{pages} fun menu(u) {{ <nav>{links} {{{last}}}</nav> }} {index}");
        parse(&source).unwrap().script()
    };
    let link = first_link(&site("old", 1));
    assert!(link.len() < 40);
    assert!(site("new", 1).restore(&link).is_some());
    assert!(site("old", 2).restore(&link).is_none());
}

#[test]
fn a_move_to_a_transaction_ends_only_the_forms_that_become_repeatable() {
    let site = Site(
        r#"extern use db;
        extern async fun save() { touch(&db) }
        extern async fun mail() { send() }
        #[route("/")] fun index() { href({ if false { save(); mail() }; <p>{form([], <p/>)}</p> }) }"#,
    );
    let moved = [
        ("extern use", "extern transaction"),
        ("extern async fun mail", "#[after_commit] extern async fun mail"),
    ];
    assert!(site.after(&moved).is_some());
    assert!(site.after(&[("#[route", "#[job] fun nightly() { save() } #[route")]).is_some());
    site.ends(&[("form(", "#[repeatable] form(")]);
}
