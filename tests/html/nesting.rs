//! A browser builds the tree that was written, in SVG, MathML and raw text too, or the page is refused.

#[path = "../support/written.rs"]
mod written;

use scraper::{ElementRef, Html, Node};
use tinylinks::tinylinks;
use tinylinks_core::{Kind, Rules, RunErrorKind, check, eval, parse};
use written::Written;

#[derive(Debug, PartialEq)]
enum Refused {
    Error,
    Fault,
}

fn page(source: &str) -> Result<String, Refused> {
    let program = parse(source).unwrap();
    if let Err(errors) = check(&program, Rules::Standard) {
        assert_eq!(errors[0].kind, Kind::Html, "{source}: {}", errors[0]);
        return Err(Refused::Error);
    }
    eval(&program).map(|page| page.to_string()).map_err(|fault| {
        assert_eq!(fault.kind(), RunErrorKind::Html, "{source}");
        Refused::Fault
    })
}

/// What html5ever makes of the children of `parent`, in the notation of [`Written::outline`].
fn outline(parent: ElementRef) -> String {
    let children = parent.children().map(|child| match (child.value(), ElementRef::wrap(child)) {
        (Node::Text(text), _) => text.to_string(),
        (_, Some(element)) => written::element(element.value().name(), outline(element)),
        (other, _) => format!("{other:?}"),
    });
    children.collect()
}

fn parsed(html: &str) -> String {
    outline(Html::parse_fragment(html).root_element())
}

/// Only such a page may be refused. Each part is a value, so it must also be able to stand alone.
fn has_a_part_that_is_lost(tree: &Written) -> bool {
    let Written::Element(_, children) = tree else { return false };
    parsed(&tree.html()) != tree.outline() || children.iter().any(has_a_part_that_is_lost)
}

#[test]
fn generated_pages_parse_as_they_were_written() {
    let mut rng = fastrand::Rng::with_seed(7);
    let (mut kept, mut errors, mut faults) = (0, 0, 0);
    for _ in 0..1200 {
        let tree = Written::arbitrary(&mut rng, 5);
        for source in [tree.literal(), tree.scattered(&mut rng), tree.inspected(&mut rng)] {
            match page(&source) {
                Ok(html) => {
                    assert_eq!(parsed(&html), tree.outline(), "{source}\n{html}");
                    kept += 1;
                }
                Err(how) => {
                    assert!(has_a_part_that_is_lost(&tree.without_texts()), "{source}");
                    *if how == Refused::Error { &mut errors } else { &mut faults } += 1;
                }
            }
        }
    }
    assert!(kept > 2000 && errors > 100 && faults > 100, "{kept} {errors} {faults}");
}

/// scraper does not tell html5ever of this way back into HTML, so the generator leaves it out.
#[test]
fn an_annotation_holds_html_if_its_encoding_says_so() {
    let css = r#"<style>"a > b"</style>"#;
    for (encoding, text) in
        [("text/HTML", "a > b"), ("application/xhtml+xml", "a > b"), ("text/plain", "a &gt; b")]
    {
        let sources = [
            format!("<math><annotation-xml encoding={encoding:?}>{css}</annotation-xml></math>"),
            format!(
                "<math><annotation-xml encoding={{{encoding:?}}}>{css}</annotation-xml></math>"
            ),
            format!(
                r#"var all = [("id", " encoding="), ("ENCODING", {encoding:?}), ("encoding", "text/html")];
                <math>{{Elem("annotation-xml", all, [{css}])}}</math>"#
            ),
        ];
        for source in sources {
            assert!(page(&source).unwrap().contains(&format!("<style>{text}</style>")), "{source}");
        }
    }
}

#[test]
fn a_title_holds_html_in_svg_even_if_a_helper_made_it() {
    let css = r#"var css = <><style>"a > b"</style><link/></>;"#;
    for title in ["<svg><title>{css}</title></svg>", "var t = <title>{css}</title>; <svg>{t}</svg>"]
    {
        let html = page(&format!("{css} {title}")).unwrap();
        assert_eq!(html, "<svg><title><style>a > b</style><link></title></svg>");
    }
}

#[test]
fn a_font_is_html_only_with_a_colour_a_face_or_a_size() {
    assert!(page("<svg><font id=\"size\" color={None}/></svg>").is_ok());
    assert_eq!(page("<svg><font size/></svg>"), Err(Refused::Error));
    assert_eq!(page("<svg><font id=\"a\" FACE={true}/></svg>"), Err(Refused::Fault));
}

#[test]
fn nothing_closes_an_element_from_inside() {
    let cases = [
        ("noscript", r#"<style>"/* </NOSCRIPT > */"</style>"#),
        ("noscript", "<div><noscript/></div>"),
        ("noscript", "<svg><noscript/></svg>"),
        ("textarea", r#"<><textarea>"a"</textarea><b>"live"</b></>"#),
        ("title", "<svg><title/></svg>"),
    ];
    for (tag, inner) in cases {
        assert_eq!(page(&format!("<{tag}>{{if true {{ {inner} }}}}</{tag}>")), Err(Refused::Error));
        for outer in [format!("<{tag}>{{x}}</{tag}>"), format!("Elem({tag:?}, [x])")] {
            assert_eq!(page(&format!("var x = {inner}; {outer}")), Err(Refused::Fault), "{outer}");
        }
    }
    let harmless = [
        r#"<noscript><style>"</noscripts>"</style><img/></noscript>"#,
        r#"<noscript><svg><style>"</noscript>"</style></svg></noscript>"#,
        r#"var x = <noscript/>; <><noscript>{"a"}</noscript> {x}</>"#,
    ];
    for source in harmless {
        assert!(page(source).is_ok(), "{source}");
    }
}

#[test]
fn other_elements_in_a_textarea_show_as_their_tags() {
    let html = page(r#"var x = <b><style>"</textarea>&lt;"</style></b>; <textarea>{x}</textarea>"#);
    let text = "<b><style></textarea>&lt;</style></b>".to_owned();
    assert_eq!(parsed(&html.unwrap()), written::element("textarea", text));
}

#[test]
fn links_work_in_svg_and_forms_only_where_html_resumes() {
    let program = tinylinks! {
        var link = <a href={href(<p>"there"</p>)}><link/> "go"</a>;
        var resumed = <foreignObject>{form([], <p>"sent"</p>)}</foreignObject>;
        <svg>{link} {resumed}</svg>
    };
    let shown = program.run().unwrap();
    assert!(shown.to_string().starts_with(r##"<svg><a href="#"><link/>go</a>"##));
    assert_eq!(shown.link("go").unwrap().follow().unwrap().to_string(), "<p>there</p>");
    assert_eq!(shown.forms().len(), 1);
    for (inner, how) in [
        ("{form([], <p/>)}", Refused::Error),
        ("<form action={form([], <p/>)}/>", Refused::Error),
        ("{f}", Refused::Fault),
        ("<form action={f}/>", Refused::Fault),
    ] {
        assert_eq!(page(&format!("var f = form([], <p/>); <svg>{inner}</svg>")), Err(how));
    }
}

#[test]
fn markup_from_rust_is_not_rewritten_but_may_not_close_its_parent() {
    let run = |html: &'static str| {
        let program = tinylinks! {
            extern fun raw() -> xml { tinylinks::Html::trusted(html) }
            var group = <g>{raw()}<link/></g>;
            <><svg>{group}</svg><textarea>{group}</textarea></>
        };
        program.run().map(|page| page.to_string()).map_err(|fault| fault.kind())
    };
    let odd = "<!-- <p> --><desc id='>'/><link></link>";
    assert!(run(odd).unwrap().starts_with(&format!("<svg><g>{odd}<link/></g></svg>")));
    assert_eq!(run("<textarea></textarea>"), Err(RunErrorKind::Html));
}

#[test]
fn markup_that_a_browser_only_mends_is_rendered_as_written() {
    for html in ["<p><div></div></p>", "<table><tr><td></td></tr></table>", "<a><a></a></a>"] {
        assert_eq!(page(html).unwrap(), html);
    }
}
