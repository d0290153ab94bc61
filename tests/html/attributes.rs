//! What becomes of a computed attribute: what is left out, what is refused, and what gets a warning.

use tinylinks_core::{Kind, Rules, RunErrorKind, check, eval, parse};

/// The page of a program that is accepted. `None` if its markup has a fault.
fn page(source: &str) -> Option<String> {
    let program = parse(source).unwrap();
    check(&program, Rules::Standard).unwrap_or_else(|errors| panic!("{source}: {}", errors[0]));
    let outcome = eval(&program).map_err(|fault| assert_eq!(fault.kind(), RunErrorKind::Html));
    outcome.ok().map(|value| value.to_string())
}

fn error(source: &str) -> Option<Kind> {
    check(&parse(source).unwrap(), Rules::Standard).err().map(|errors| errors[0].kind)
}

fn warns(source: &str) -> bool {
    !check(&parse(source).unwrap(), Rules::Standard).unwrap().warnings().is_empty()
}

/// Whether `value` arrives as it is. A hole and `Elem` must agree.
fn is_kept(tag: &str, name: &str, value: &str) -> bool {
    let literal = page(&format!("var v = {value:?}; <{tag} {name:?}={{v}}/>"));
    let built = page(&format!("var pair = ({name:?}, {value:?}); Elem({tag:?}, [pair], [])"));
    assert_eq!(literal, built);
    literal.is_some_and(|html| !html.contains("about:invalid"))
}

#[test]
fn elem_writes_only_the_first_attribute_of_a_name() {
    let source = r#"var all = [("id", "a"), ("title", "b"), ("ID", "c")]; Elem("p", all, [])"#;
    assert_eq!(page(source).unwrap(), r#"<p id="a" title="b"></p>"#);
}

#[test]
fn htmx_gets_no_computed_script() {
    let names =
        ["vals", "headers", "request", "vals:inherited", "confirm", "get", "post", "action"];
    for prefix in ["hx-", "data-hx-", "HX-"] {
        for name in names.map(|name| format!("{prefix}{name}")) {
            for run in ["js:a:f()", "javascript:{a: f()}", "\n js:{}", "\u{feff}\u{a0}js:", "{js:"]
            {
                assert!(!is_kept("p", &name, run), "{name} {run:?}");
            }
            for inert in [r#"{"js:": "js:"}"#, "/js:1", "JavaScript: a book", "json:1", ""] {
                assert!(is_kept("p", &name, inert), "{name} {inert:?}");
            }
        }
        for name in ["vars", "live", "on:click"].map(|name| format!("{prefix}{name}")) {
            assert_eq!(error(&format!("fun f(v) {{ <p {name}={{v}}/> }}")), Some(Kind::Html));
            assert_eq!(error(&format!("Elem(\"p\", [({name:?}, \"\")], [])")), Some(Kind::Html));
            assert_eq!(page(&format!("var n = {name:?}; Elem(\"p\", [(n, \"\")], [])")), None);
        }
    }
    assert!(
        page(r#"<p hx-vars="a:f()" hx-vals="js:{a: f()}" hx-trigger="click[f()]"/>"#).is_some()
    );
}

#[test]
fn a_trigger_may_have_a_selector_but_no_filter() {
    let filters = [
        "click[f()]",
        "load, \u{feff}keyup[f()] once",
        "every 1s [f()]",
        "every\t1s[f()]",
        "every 1s,x [f()]",
        "'a'[f()]",
        "click name:'click[f()]'",
        r#"click {"n\u0061me": "click\u005bf()]"}"#,
    ];
    for trigger in filters {
        assert!(!is_kept("p", "hx-trigger", trigger), "{trigger:?}");
    }
    for trigger in ["every 2s", "keyup delay:1s, search", "input from:input[name=q], load", ","] {
        assert!(is_kept("p", "data-hx-trigger", trigger), "{trigger:?}");
    }
}

#[test]
fn text_that_another_library_would_run_gets_a_warning() {
    let hole = |name: &str| format!("fun f(v) {{ <p {name:?}={{v}}/> }}");
    let evaluated = [
        "data-on:click",
        "data-on-click__once",
        "data-signals",
        "data-text",
        "data-star-show",
        "data-x-init",
        "v-if",
        "V-BIND:title",
        "#default",
        ".value",
    ];
    for name in evaluated {
        assert!(warns(&hole(name)), "{name}");
        assert!(warns(&format!("fun f(v) {{ Elem(\"p\", [({name:?}, v)], []) }}")), "{name}");
        assert!(!warns(&format!("#![allow(script_attribute)] {}", hole(name))));
    }
    for name in ["data-online", "data-text-color", "data-id", "data-bind", "data-x", "v-cloak"] {
        assert!(!warns(&hole(name)), "{name}");
    }
    let value = |code: &str| format!("fun f(n, s) {{ <p id={{n + 1}} data-show={{{code}}}/> }}");
    for harmless in ["n", "n > 1", "Some(n)", r#"if s { "$a" }"#, r#""$a > " ++ intToString(n)"#] {
        assert!(!warns(&value(harmless)), "{harmless}");
    }
    for text in [r#""$a == " ++ s"#, "if n > 1 { trim(s) }", r#"var t = s ++ "!"; t"#] {
        assert!(warns(&value(text)), "{text}");
    }
}

#[test]
fn a_bool_is_spelled_out_only_where_the_attribute_is_so() {
    let both = |tag: &str, name: &str| {
        page(&format!("<>{{for (on <- [true, false]) {{ <{tag} {name}={{on}}/> }}}}</>")).unwrap()
    };
    let spelled = [
        ("p", "ARIA-pressed"),
        ("p", "aria-current"),
        ("p", "contenteditable"),
        ("p", "writingsuggestions"),
        ("a", "data-hx-boost"),
        ("svg", "focusable"),
        ("mo", "stretchy"),
        ("my-menu", "aria-busy"),
    ];
    for (tag, name) in spelled {
        let one = |value| format!("<{tag} {name}=\"{value}\"></{tag}>");
        assert_eq!(both(tag, name), one(true) + &one(false));
    }
    for (tag, name) in [("p", "hidden"), ("p", "data-open"), ("my-menu", "separator")] {
        assert_eq!(both(tag, name), format!("<{tag} {name}></{tag}><{tag}></{tag}>"));
    }
}

#[test]
fn an_option_or_a_missing_else_leaves_the_attribute_out() {
    let cases = [
        (
            "<p id={Some(Some(1))} title={Some(None)} hidden={Some(true)}/>",
            r#"<p id="1" hidden></p>"#,
        ),
        (r#"<p id={switch 1 { case 1 -> if false { "a" } _ -> "b" }}/>"#, "<p></p>"),
        ("<p aria-busy={if true { false }}/>", r#"<p aria-busy="false"></p>"#),
        (r#"<a href={Some("javascript:f()")}/>"#, r#"<a href="about:invalid"></a>"#),
        ("<a href={if true { href(<p/>) }}/>", r##"<a href="#"></a>"##),
        ("<a href={if false { href(<p/>) }}/>", "<a></a>"),
        ("<form action={Some(form([], <p/>))}/>", r##"<form action="#" method="post"></form>"##),
        ("<form action={if false { form([], <p/>) }}/>", "<form></form>"),
        (
            r#"<form enctype="multipart/form-data" action={if false { form([a: [file]], <p/>) }}/>"#,
            r#"<form enctype="multipart/form-data"></form>"#,
        ),
        (
            r#"switch <p id={None} title={Some("t")}/> { case Elem(_, all, _) -> all _ -> [] }"#,
            r#"[("title", "t")]"#,
        ),
    ];
    for (source, html) in cases {
        assert_eq!(page(source).unwrap(), html);
    }
    assert_eq!(page(r#"<p hx-vals={Some("js:f()")}/>"#), None);
    for wrong in ["<p id={Some([1])}/>", "<p id={Some(href(<p/>))}/>", "<a href={Some(<p/>)}/>"] {
        assert_eq!(error(wrong), Some(Kind::Type), "{wrong}");
    }
    assert_eq!(error(r#"<form method="get" action={Some(form([], <p/>))}/>"#), Some(Kind::Html));
}

#[test]
fn an_optional_link_or_form_still_needs_its_events() {
    let pages = [
        "<a href={Some(href(paid()))}/>",
        "<a href={if 1 < 2 { href(paid()) }}/>",
        "<form action={if 1 < 2 { form([], paid()) }}/>",
        "fun show(link) { <a href={link}/> } show(Some(Some(href(paid()))))",
    ];
    for shown in pages {
        let program = format!("fun paid() {{ assert Paid(1); <p/> }} {shown}");
        assert_eq!(error(&program), Some(Kind::Effect), "{shown}");
        assert_eq!(error(&format!("event Paid(1); {program}")), None, "{shown}");
    }
}

#[test]
fn a_raster_is_kept_only_where_nothing_but_an_image_loads() {
    let images = [
        ("img", "src"),
        ("img", "srcset"),
        ("source", "srcset"),
        ("input", "src"),
        ("video", "poster"),
        ("image", "href"),
        ("feImage", "xlink:href"),
    ];
    for (tag, name) in images {
        for raster in ["data:image/png;base64,AAAA", " DATA:Image/WebP,a"] {
            assert!(is_kept(tag, name, raster), "{tag} {name} {raster}");
        }
        for other in ["data:image/svg+xml,a", "data:image/png+xml,a", "data:text/html;image/png,a"]
        {
            assert!(!is_kept(tag, name, other), "{tag} {name} {other}");
        }
    }
    let others = [
        ("a", "href"),
        ("a", "ping"),
        ("iframe", "src"),
        ("object", "data"),
        ("use", "href"),
        ("link", "href"),
    ];
    for (tag, name) in others {
        assert!(!is_kept(tag, name, "data:image/png;base64,AAAA"), "{tag} {name}");
    }
    assert!(is_kept("img", "srcset", "data:image/png,A 1x,data:image/gif;base64,A 2x"));
    assert!(!is_kept("img", "srcset", "data:image/png,A 1x,data:image/svg+xml,a 2x"));
    let link =
        |rel: &str| page(&format!("<link rel={rel:?} href={{\"data:image/png,A\"}}/>")).unwrap();
    assert!(link("shortcut icon").contains("data:") && !link("icon stylesheet").contains("data:"));
}

#[test]
fn a_form_is_sent_as_utf8() {
    for (charset, is_utf8) in
        [("UTF-8", true), (" utf8 latin1", true), ("", true), ("latin1 utf-8", false)]
    {
        let literal = format!("<form accept-charset={charset:?} action={{f}}/>");
        assert_eq!(error(&format!("var f = form([], <p/>); {literal}")).is_none(), is_utf8);
        assert!(page(&format!("var f = \"/elsewhere\"; {literal}")).is_some());
        let computed = format!("<form action={{form([], <p/>)}} accept-charset={{{charset:?}}}/>");
        assert_eq!(page(&computed).is_some(), is_utf8, "{charset}");
    }
    assert!(
        page(r#"<><form accept-charset={"latin1"}/> <form action={form([], <p/>)}/></>"#).is_some()
    );
}

#[test]
fn a_base_gets_a_warning_only_if_it_would_mislead_a_link() {
    for base in
        [r#"<base href="/"/>"#, r#"<base href={"/"}/>"#, r#"Elem("base", [("href", "/")], [])"#]
    {
        assert!(warns(&format!("[{base}, href(<p/>)]")), "{base}");
        assert!(!warns(base), "{base}");
    }
    assert!(!warns(r#"[<base target="_top" href=""/>, href(<p/>)]"#));
}

#[test]
fn a_field_may_be_a_custom_element_or_stand_outside_its_form() {
    let beside = |id: &str, field: &str| {
        format!(
            "fun f(v) {{ <form {id} action={{form([x], <p/>)}}/> }} fun g(v, pairs) {{ {field} }}"
        )
    };
    let tied = [
        (r#"id="f""#, r#"<input form="f" name="x"/>"#),
        (r#"id="f""#, "<my-field form={v} name={v}/>"),
        ("id={v}", r#"<select form="g" name="x"/>"#),
        (r#"id="f""#, r#"Elem("input", [("form", "f"), ("name", "x")], [])"#),
        (r#"id="f""#, "Elem(v, pairs, [])"),
    ];
    for (id, field) in tied {
        assert!(!warns(&beside(id, field)), "{field}");
    }
    for field in [
        r#"<input form="g" name="x"/>"#,
        r#"<input form="f" name="y"/>"#,
        r#"<p form="f" name="x"/>"#,
    ] {
        assert_eq!(error(&beside(r#"id="f""#, field)), Some(Kind::Html), "{field}");
    }
    assert_eq!(error(&beside("", r#"<input form="f" name="x"/>"#)), Some(Kind::Html));
    assert!(!warns(r#"<form action={form([x], <p/>)}><my-field name="x"/></form>"#));
    assert_eq!(
        error(r#"<form action={form([x], <p/>)}><my-field name="y"/></form>"#),
        Some(Kind::Html)
    );
}

#[test]
fn a_button_may_close_a_dialog_but_not_redirect_its_form() {
    let inside = |button: &str| {
        page(&format!("var b = {button}; <form action={{form([], <p/>)}}>{{b}}</form>"))
    };
    for (method, is_harmless) in
        [("dialog", true), ("DIALOG", true), ("post", true), ("get", false), ("", false)]
    {
        for button in [
            format!("<button formmethod={method:?}/>"),
            format!("<button formMethod={{{method:?}}}/>"),
            format!("Elem(\"button\", [(\"formmethod\", {method:?})], [])"),
        ] {
            assert_eq!(inside(&button).is_some(), is_harmless, "{button}");
        }
    }
    assert!(inside("<button formaction={None}/>").is_some());
    for attribute in
        [r#"formaction={"/"}"#, "formaction={true}", "formenctype={1}", r#"name={Some("_k")}"#]
    {
        assert_eq!(inside(&format!("<button {attribute}/>")), None, "{attribute}");
    }
}
