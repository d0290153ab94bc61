//! The map shows all that can happen, changes with the policy and with little else, and keeps text as text.

#[allow(dead_code, reason = "nothing is shrunk here")]
#[path = "../support/generator/mod.rs"]
mod generator;

use std::collections::BTreeSet;

use tinylinks::tinylinks;
use tinylinks_core::{Budget, Evaluated, ParameterType, Rules, parse, visit_within};

fn try_map(source: &str) -> Option<String> {
    tinylinks_core::map(&parse(source).ok()?, Rules::Standard).ok()
}

fn map(source: &str) -> String {
    tinylinks_core::map(&parse(source).unwrap(), Rules::Standard).unwrap()
}

/// Each arrow from a route, a link or a form, drawn or folded, by the ids at its ends.
fn arrows(map: &str) -> BTreeSet<(&str, &str)> {
    fn bare(id: &str) -> &str {
        let id = id.split('.').next().unwrap();
        id.strip_prefix("at-").or(id.strip_prefix("then-")).unwrap_or(id)
    }
    let lines =
        map.lines().map(|line| line.split('[').next().unwrap().trim_start_matches([' ', '%']));
    let arrows = lines.filter(|line| line.contains("> "));
    let ends =
        arrows.map(|line| (line.split(' ').next().unwrap(), line.rsplit(' ').next().unwrap()));
    ends.map(|(from, to)| (bare(from), bare(to))).filter(|arrow| arrow.0 != "many").collect()
}

#[track_caller]
fn assert_arrows(source: &str, expected: &[(&str, &str)]) {
    assert_eq!(arrows(&map(source)), expected.iter().copied().collect());
}

/// The lines that only the second has, and the number that only the first has.
fn difference(before: &str, after: &str) -> (Vec<String>, usize) {
    let [before, after] = [before, after].map(|map| BTreeSet::from_iter(map.lines()));
    (
        after.difference(&before).map(|&line| line.into()).collect(),
        before.difference(&after).count(),
    )
}

const GUARDS: &str = "
    extern fun read() requires May() {}
    extern fun wipe() requires May() {}
    fun may() { event May(); }
";

#[test]
fn a_shared_layout_does_not_mix_up_callbacks() {
    let pages = r#"
        fun layout(body) { may(); <main>{body()}</main> }
        #[route("/a")] fun a() { layout(fun() { read(); <p/> }) }
        #[route("/b")] fun b() { layout(fun() { for (f <- [wipe]) { f() }; <p/> }) }
        #[route("/c")] fun c() { layout(fun() { <p/> }) }"#;
    assert_arrows(
        &[GUARDS, pages].concat(),
        &[("route-a", "extern-read"), ("route-b", "extern-wipe")],
    );
}

#[test]
fn a_closure_is_tied_to_the_request_that_calls_it() {
    let pages = r#"
        fun both(first, second) { first(); second() }
        fun confirm(job) { href(form([], { job.run(fun() {}); <p/> })) }
        #[route("/")] fun home() { may(); confirm((run = both(wipe))) }"#;
    assert_arrows(
        &[GUARDS, pages].concat(),
        &[
            ("route-home", "link-confirm"),
            ("link-confirm", "form-confirm-link"),
            ("form-confirm-link", "extern-wipe"),
            ("nobody", "extern-read"),
        ],
    );
}

#[test]
fn get_and_post_run_within_the_request() {
    let body = "may(); get(href({ read(); post([], form([], { wipe(); href(<p/>) })) }))";
    assert_arrows(
        &[GUARDS, body].concat(),
        &[("start", "extern-read"), ("start", "extern-wipe"), ("start", "link-link-form")],
    );
}

#[test]
fn urls_are_followed_into_the_forms_that_capture_them() {
    let source = r##"
        #[route("/")] fun home() {
            var back = url(post_page(1));
            var menu = <a href="/about?x=1">"About"</a>;
            var save = form([], redirect(back ++ "#top"));
            var show = form([], menu);
            var next = form([to], redirect("/" ++ to));
            var leave = form([], redirectAway("https://example.com"));
            var again = form([], redirect("/"));
            <div>{[save, show, leave, again]} {next}</div>
        }
        #[route("/posts/{id}")] fun post_page(id: int) { <p/> }
        #[route("/about")] fun about() { <p/> }"##;
    let map = map(source);
    let from =
        |form: &str| Vec::from_iter(arrows(&map).iter().filter(|a| a.0 == form).map(|a| a.1));
    assert_eq!(from("form-home-save"), ["route-post_page"]);
    assert_eq!(from("form-home-show"), ["route-about"]);
    assert!(from("form-home-next").contains(&"anywhere"));
    assert_eq!(from("form-home-leave"), ["away"]);
    assert_eq!(from("form-home-again"), ["route-home"]);
}

const SITE: &str = r#"
    predicate Owns(user: int, post: int) per request;
    predicate Staff(user: int);
    extern fun delete(user: int, post: int) requires Owns(user, post) {}
    fun own(user, post) { event Owns(user, post); event Owns(post, user); event Staff(user); }
    fun first() { <p>"One"</p> }
    fun second() { <p>"Two"</p> }
    #[route("/")] fun home() { <ul>{href(first())} {href(second())}</ul> }
    #[route("/posts/{id}")] fun edit(id: int) { form([], { own(1, id); delete(1, id); <p/> }) }
"#;

#[test]
fn a_change_of_policy_shows_in_a_line() {
    for (old, new, shown) in [
        ("requires Owns(user, post)", "requires Owns(post, user)", "requires Owns(post, user)"),
        ("requires Owns(user, post)", "requires Staff(user)", "requires Staff(user)"),
        (
            "requires Owns(user, post)",
            "requires Staff(user), Owns(user, post)",
            "post), Staff(user)",
        ),
        ("delete(user: int, post: int)", "delete(post: int, user: int)", "delete(post, user)"),
        (" per request;", ";", "<b>Owns</b> lasting"),
        ("first() { <p>", "first() { event Staff(0); <p>", "event Staff(0) in first"),
        ("event Staff(user);", "event Staff(user); event Staff(user);", "in own<br>event Staff"),
        ("home() {", "home() { own(1, 2); delete(1, 2);", "route-home ---> extern-delete"),
    ] {
        let (added, removed) = difference(&map(SITE), &map(&SITE.replace(old, new)));
        assert!(added.len() == 1 && added[0].contains(shown) && removed <= 1, "{new}: {added:?}");
    }
    let unguarded = map(&SITE.replace("requires Owns(user, post)", ""));
    assert!(!unguarded.contains("extern-delete"));
    assert!(panel(&unguarded, "exceptions")[0].contains("does not say who may call it"));
}

#[test]
fn the_end_of_a_long_requirement_counts() {
    let with =
        |end| map(&format!("extern fun f() requires P(\"{}\", {end}) {{}} 1", "a".repeat(200)));
    assert_ne!(with(1), with(2));
}

#[test]
fn other_changes_do_not_show() {
    let reversed = Vec::from_iter(SITE.lines().rev()).join("\n\n// A comment.\n");
    for edited in [
        reversed,
        SITE.replace(", ", " ,\n").replace("Staff(user)", "Staff( user, )"),
        SITE.replace(
            "<p>\"One\"</p>",
            "<h1 class=\"x\">{length(filter(fun(n) { n > 1 }, [2]))}</h1>",
        ),
        SITE.replace("{href(first())} {href(second())}", "{href(second())} <br/> {href(first())}"),
        SITE.replace("form([]", "form([reason]"),
        format!("extern var now: int = 1; fun unused() {{ href(<p>{{now}}</p>) }} {SITE}"),
    ] {
        assert_eq!(map(&edited), map(SITE), "{edited}");
    }
}

#[test]
fn links_that_read_the_same_stay_apart() {
    let body = "
        fun menu(one, other) { [href({ one(); <p/> }), href({ other(); <p/> })] }
        var old = menu(read, wipe);
        fun menu() { href(<p/>) }
        var older = menu();
        fun menu() { href({ wipe(); <p/> }) }
        may(); <p>{old} {older} {menu()}</p>";
    let map = map(&[GUARDS, body].concat());
    let guarded = arrows(&map).into_iter().filter(|arrow| arrow.0 != "start");
    let expected = [
        ("link-menu-0twin2", "extern-wipe"),
        ("link-menu-1", "extern-read"),
        ("link-menu-2", "extern-wipe"),
    ];
    assert_eq!(Vec::from_iter(guarded), expected);
}

fn crowd(routes: usize) -> String {
    let page = |n| {
        format!(
            "#[route(\"/{n}\")] fun p{n}() {{ layout(fun() {{ form([], {{ wipe(); <p/> }}) }}) }}\n"
        )
    };
    let layout = "fun layout(body) { may(); read(); <div><a href={url(p0())}/>{body()}</div> }\n";
    [GUARDS, layout].concat() + &String::from_iter((0..routes).map(page))
}

#[test]
fn a_crowd_of_arrows_is_drawn_as_one_and_still_shows_in_a_diff() {
    let [five, six, seven] = [5, 6, 7].map(|routes| map(&crowd(routes)));
    assert!(!five.contains("many") && five.contains("  route-p4 ---> extern-read"));
    assert!(
        six.contains("  many ---> extern-read") && !six.contains("  route-p4 ---> extern-read")
    );
    let (added, removed) = difference(&six, &seven);
    assert!(added.contains(&"  %% route-p6 ---> extern-read".to_owned()) && removed == 0);
}

#[test]
fn a_form_that_shows_its_page_again_keeps_only_its_own_arrows() {
    let pages = r#"
        fun view() { read(); form([text], if text == "" { abort(422, view()) } else { wipe(); <p/> }) }
        #[route("/")] fun home() { may(); view() }"#;
    let map = map(&[GUARDS, pages].concat());
    for line in [
        "route-home <== again ==> form-view",
        "form-view --> extern-wipe",
        "%% form-view --> extern-read",
    ] {
        assert!(map.contains(&format!("\n  {line}")), "no {line} in {map}");
    }
}

#[test]
fn five_thousand_handlers_are_traced() {
    assert_eq!(arrows(&map(&crowd(2500))).len(), 4 * 2500);
}

#[test]
fn what_is_too_much_to_trace_is_tied_to_everything() {
    let body = "n + ".repeat(4000);
    let links = "href(page(1)), ".repeat(1500);
    let map =
        map(&format!("{GUARDS} fun page(n) {{ may(); wipe(); <p>{{{body} 1}}</p> }} [{links}]"));
    assert_eq!(arrows(&map), [("anyone", "extern-read"), ("anyone", "extern-wipe")].into());
}

#[test]
fn names_and_strings_stay_text() {
    let map = map(r#"
        extern fun end(o: int) requires graph("\"] --> x <img> %%{init: {}}%% `*a*` $$ fa:fa-x direction LR\n") {}
        extern fun é() requires click() {}
        extern fun è() requires click() {}
        #[route("/a;b/_c_/&lt")] fun x() { event click(); é(); è(); <p/> }"#);
    let labels = map
        .lines()
        .skip(2)
        .filter_map(|line| Some(line.split_once("[\"")?.1.rsplit_once("\"]")?.0));
    for label in labels {
        let label = label.replace("<b>", "").replace("</b>", "").replace("<br>", "");
        assert!(!label.contains(['"', '<', '>', '%', '`', '*', '$', ':', '&', '\\']), "{label}");
        assert!(!label.contains("direction ") && !label.contains("/_"), "{label}");
    }
    assert!(["#36;#36;", "#58;fa", "#92;n"].iter().all(|markup| !map.contains(markup)));
    assert!(map.contains("graph(#34;#92;#8288;#34;#93; --#62; x #60;img#62;"));
    let expected =
        [("nobody", "extern-end"), ("route-x", "extern-0u0000e8"), ("route-x", "extern-0u0000e9")];
    assert_eq!(arrows(&map), expected.into());
}

mod policy {
    tinylinks::module! { policy {
        predicate Staff(name: string, level: int) per request;
        extern fun pay(name: string) -> int requires Staff(name, -1) { name.len() as i64 }
        fun as_staff(name, then) { event Staff(name, -1); then(name) }
    } }
}

#[test]
fn the_macro_with_a_module_gives_the_map_of_the_same_text() {
    let site = tinylinks! {
        use crate::map::policy::policy;
        #[route("/{name}")] fun show(name: string) { var ask = form([], <p>{as_staff(name, pay)}</p>); ask }
    };
    let text = map(r#"
        predicate Staff(name: string, level: int) per request;
        extern fun pay(name: string) -> int requires Staff(name,-1) { 1 }
        fun as_staff(name, then) { event Staff(name, - 1); then(name) }
        #[route("/{name}")] fun show(name: string) { var ask = form([], <p>{as_staff(name, pay)}</p>); ask }"#);
    assert_eq!(site.map(), text);
    assert_eq!(arrows(&text), [("route-show", "form-show"), ("form-show", "extern-pay")].into());
    assert!(text.contains("event Staff(name, -1) in as_staff"));
}

/// Each function starts by asserting a predicate of its own, so a run's events say which were called.
fn with_tracers(source: &str) -> String {
    let source = source.replace("assert ", "event ");
    let mut parts = source.split("fun");
    let first = parts.next().unwrap().to_owned();
    parts.enumerate().fold(first, |text, (n, part)| {
        text + "fun" + &part.replacen('{', &format!("{{ event Ran{n}(); assert Ran{n}(); "), 1)
    })
}

/// Holds a run and those that follow it against the nodes that it may be, and counts the calls that it saw.
/// The first `old` of those were in earlier requests.
fn follow(
    arrows: &BTreeSet<(&str, &str)>,
    nodes: Vec<&str>,
    run: &Evaluated,
    old: usize,
    clicks: usize,
) -> Option<usize> {
    let ran = run.events().iter().map(|event| event.predicate());
    let ran = Vec::from_iter(ran.filter(|name| name.starts_with("Ran")).skip(old));
    let targets = |node| arrows.iter().filter(move |arrow| arrow.0 == node).map(|arrow| arrow.1);
    let reaches = |node, name| targets(node).any(|to| to.split('-').nth(1) == Some(name));
    let nodes = Vec::from_iter(
        nodes.into_iter().filter(|&node| ran.iter().all(|&name| reaches(node, name))),
    );
    nodes.first()?;
    let mut seen = ran.len();
    for click in run.clicks().iter().take(if clicks > 0 { 4 } else { 0 }) {
        let noun = if click.is_form() { "form" } else { "link" };
        let shown = nodes.iter().flat_map(|&node| targets(node)).filter(|to| to.starts_with(noun));
        if let Ok(next) = click.follow(|_| clicks.to_string()) {
            seen += follow(arrows, shown.collect(), &next, old + ran.len(), clicks - 1)?;
        }
    }
    Some(seen)
}

#[test]
fn whatever_a_generated_program_does_is_on_its_map() {
    let mut seen = 0;
    for seed in 0..250 {
        let source = with_tracers(&generator::program(seed, None).to_string());
        let Some(map) = try_map(&source) else { continue };
        let (program, arrows) = (parse(&source).unwrap(), arrows(&map));
        let url = program.routes().first().map_or("/".to_owned(), |route| {
            route.url(|each| {
                if each.value_type() == ParameterType::Bool { "true" } else { "1" }.into()
            })
        });
        let Ok(run) = visit_within(&program, &url, Budget::default().steps(5000)) else { continue };
        let routes = arrows.iter().map(|arrow| arrow.0).filter(|id| id.starts_with("route-"));
        seen += follow(&arrows, routes.chain(["start"]).collect(), &run, 0, 3)
            .unwrap_or_else(|| panic!("seed {seed} does more than its map shows\n{source}\n{map}"));
    }
    assert!(seen > 200, "only {seen} calls were held against a map");
}

#[test]
fn jobs_put_off_calls_and_repeatable_forms_are_shown() {
    let source = r#"
        predicate Posted() per form;
        extern transaction db;
        extern async fun sweep() requires Posted() { db }
        #[after_commit] extern fun mail(to: string) requires Posted() {}
        #[after_commit] extern fun flush() {}
        #[job] fun nightly() { sweep(); mail("ada") }
        #[route("/")] fun index() { #[repeatable] form([], { flush(); <p/> }) }"#;
    assert_arrows(
        source,
        &[
            ("job-nightly", "extern-sweep"),
            ("job-nightly", "extern-mail"),
            ("route-index", "form-index"),
            ("form-index", "extern-flush"),
        ],
    );
    let map = map(source);
    for label in [
        "job nightly",
        "form in index (repeatable)",
        "<b>sweep()</b><br>requires Posted()",
        "<b>mail(to)</b><br><i>after the commit</i><br>requires Posted()",
        "<b>flush()</b><br><i>after the commit</i>",
        "by itself in every form and job",
    ] {
        assert!(map.contains(&format!("[\"{label}\"]")), "{label} in {map}");
    }
}

/// The lines of the panel with this id.
fn panel<'a>(map: &'a str, id: &str) -> Vec<&'a str> {
    let lines = map.lines().skip_while(|line| !line.starts_with(&format!("subgraph {id}[")));
    lines.skip(2).take_while(|&line| line != "end").map(str::trim).collect()
}

#[test]
fn one_list_has_all_that_no_right_guards() {
    let map = map(r#"
        predicate Member(board: int) per request;
        #[unguarded("it is on the <door>")] extern fun motto() -> string {}
        #[unguarded] extern fun year() -> int {}
        extern fun wages() -> int {}
        #[only(must_join, home)] extern fun role(board: int) -> int {}
        #[only(home, must_join)] extern fun session() -> int {}
        extern fun card(board: int, #[unguarded("found within its board")] id: int) -> int
        requires Member(board) {}
        extern fun title(board: int) -> int requires Member(board) {}
        fun must_join(board) { if role(board) != session() { abort(403, <p/>) } event Member(board) }
        #[route("/")] fun home() { <p>{motto()}{form([], <p>{motto()}{wages()}</p>)}</p> }
        #[route("/{board}")] fun show(board: int) { must_join(board); <p>{card(board, 1)}{title(board)}</p> }"#);
    assert_eq!(
        panel(&map, "exceptions"),
        [
            r#"open-card["<b>card(board, id)</b><br>any id (found within its board)"]:::open"#,
            r#"open-card --- by-open-card["/{board}"]:::vague"#,
            r#"open-motto["<b>motto()</b><br>unguarded (it is on the #60;door#62;)"]:::open"#,
            r#"open-motto --- by-open-motto["form in home<br>/"]:::vague"#,
            r#"open-wages["<b>wages()</b><br><i>does not say who may call it</i>"]:::open"#,
            r#"open-wages --- by-open-wages["form in home"]:::vague"#,
            r#"open-year["<b>year()</b><br>unguarded"]:::open"#,
            r#"open-year --- by-open-year["no route, link or form"]:::vague"#,
            r#"only-home-must_join["<b>only</b> home, must_join"]:::right"#,
            r#"only-home-must_join --- restricted-role["<b>role(board)</b>"]:::open"#,
            r#"only-home-must_join --- restricted-session["<b>session()</b>"]:::open"#,
        ]
    );
}

#[test]
fn a_crowd_at_an_unguarded_extern_still_shows_in_a_diff() {
    let routes =
        (0..6).map(|n| format!("#[route(\"/{n}\")] fun page{n}() {{ <p>{{motto()}}</p> }}"));
    let map =
        map(&format!("#![unguarded] extern fun motto() -> int {{}} {}", String::from_iter(routes)));
    let lines = panel(&map, "exceptions");
    assert!(lines[1].contains("many routes, links or forms"));
    assert_eq!(
        lines[2..],
        Vec::from_iter((0..6).map(|n| format!("%% route-page{n} --> open-motto")))
    );
}

#[test]
fn clauses_are_shown_with_what_they_draw() {
    let map = map(r#"
        predicate Owns(card: int) per request;
        #[unguarded] extern fun mine() -> [int] gives for (card <- result) Owns(card), length(result) == 2 {}
        extern fun close(cards: [int]) -> int requires for (card <- cards) Owns(card) gives result == 0 {}
        #[route("/")] fun home() { <p>{close(mine())}</p> }"#);
    assert!(
        map.contains("<b>close(cards)</b><br>requires for (card #60;- cards) Owns(card)\""),
        "{map}"
    );
    assert!(
        panel(&map, "rights")[1].contains("[\"gives for (card #60;- result) Owns(card) in mine\"]"),
        "{map}"
    );
}
