//! Text stays text: whatever goes into a hole, an HTML parser gives it back in the same tree.

use scraper::{ElementRef, Html, Node};
use tinylinks::{Page, tinylinks};

const PIECES: [&str; 34] = [
    "<",
    ">",
    "&",
    "\"",
    "'",
    "`",
    "=",
    "/",
    " ",
    "\n",
    "\r",
    "\r\n",
    "\t",
    "\u{c}",
    "\0",
    "\u{80}",
    "\u{feff}",
    "é",
    "日本",
    "🦀",
    "a",
    "plain text",
    "&amp;",
    "&#",
    "<!--",
    "-->",
    "]]>",
    "<![CDATA[",
    "</textarea>",
    "</title>",
    "</script>",
    "<script>",
    "</p><img src=x>",
    ";",
];

fn arbitrary(rng: &mut fastrand::Rng, pieces: &[&str]) -> String {
    (0..rng.usize(..7)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// Each element with its attributes and its own text, in document order.
fn outline(html: &str) -> Vec<String> {
    let document = Html::parse_fragment(html);
    let elements = document
        .root_element()
        .descendants()
        .skip(1)
        .filter(|node| !node.value().is_text())
        .map(|node| {
            let Node::Element(element) = node.value() else { return format!("{:?}", node.value()) };
            let text: String = node
                .children()
                .filter_map(|child| child.value().as_text().map(|text| &**text))
                .collect();
            let parent = node.parent().and_then(ElementRef::wrap).unwrap().value().name();
            format!(
                "{parent} > {} {:?} {text:?}",
                element.name(),
                element.attrs().collect::<Vec<_>>()
            )
        });
    elements.collect()
}

fn every_hole(text: String) -> Page {
    let program = tinylinks! {
        extern var s: string = text;
        fun shared(x) { <>{x}</> }
        <div>
            <p title={s}>{s}</p>
            <b>{[Some(s), None]} {shared(s)}</b>
            <pre>{s}</pre>
            <pre>{""} {shared(Text(s))}</pre>
            <textarea>{s}</textarea>
            <title>{s}</title>
            <select><option value={s}>{s}</option></select>
            <svg><text class={s}>{s}</text><desc>{s}</desc><foreignObject><i>{s}</i></foreignObject></svg>
            <a href={href(<p/>)} title={s}>{s}</a>
            {Elem("listing", [("title", s)], [Text(s)])}
        </div>
    };
    program.run().unwrap().into_value()
}

#[test]
fn any_text_comes_back_from_every_kind_of_hole() {
    let (mut rng, expected) =
        (fastrand::Rng::with_seed(1), outline(&every_hole("PLACE".to_owned()).into_string()));
    assert_eq!(expected.len(), 16);
    for _ in 0..1500 {
        let text = arbitrary(&mut rng, &PIECES);
        // HTML has no way to write NUL.
        let spelled = format!("{:?}", text.replace('\0', "\u{fffd}"));
        let expected: Vec<_> = expected
            .iter()
            .map(|line| line.replace("PLACE", &spelled[1..spelled.len() - 1]))
            .collect();
        assert_eq!(outline(&every_hole(text.clone()).into_string()), expected, "{text:?}");
    }
}

#[test]
fn raw_text_reads_the_same_in_html_and_in_svg() {
    let program = tinylinks! {
        fun css() { <style>"a > b::after { content: \"<i>&amp;\" }"</style> }
        <div>{css()} <svg>{css()}</svg> <math><mi>{css()}</mi></math></div>
    };
    let styles: Vec<_> = outline(&program.run().unwrap().to_string())
        .into_iter()
        .filter_map(|line| Some(line.split_once("> style")?.1.to_owned()))
        .collect();
    assert_eq!(styles, [r#" [] "a > b::after { content: \"<i>&amp;\" }""#; 3]);
}

#[test]
fn a_computed_url_is_kept_only_if_a_browser_would_not_run_it() {
    let pieces = [
        "javascript",
        "java",
        "script",
        "JaVa",
        "data",
        "http",
        "HTTPS",
        "tel",
        ":",
        ":",
        "//a",
        "/",
        "?",
        "#",
        " ",
        "\t",
        "\n",
        "\u{1}",
        "+",
        "1",
        "é",
    ];
    let (mut rng, base) =
        (fastrand::Rng::with_seed(2), url::Url::parse("https://example.org/").unwrap());
    let mut refused = 0;
    for _ in 0..5000 {
        let url = arbitrary(&mut rng, &pieces);
        let program = tinylinks! {
            extern var url: string = url.clone();
            <p><a href={url}/> <img SRC={url}/> <form action={url}/> <svg><set to={url}/></svg> {Elem("a", [("HREF", url)], [])}</p>
        };
        let html = program.run().unwrap().to_string();
        let Ok(resolved) = base.join(&url) else { continue };
        let is_safe = ["http", "https", "mailto", "tel"].contains(&resolved.scheme());
        assert_eq!(html.matches("about:invalid").count(), if is_safe { 0 } else { 5 }, "{url:?}");
        refused += usize::from(!is_safe);
    }
    assert!(refused > 100);
}

#[test]
fn a_list_of_urls_is_split_as_its_attribute_is() {
    let kept = |urls: &str| {
        let program = tinylinks! { extern var urls: string = urls.to_owned(); (<img srcset={urls}/>, <svg><animate values={urls}/></svg>) };
        let (image, animation) = program.run().unwrap().into_value();
        [image, animation].map(|page| !page.to_string().contains("about:invalid"))
    };
    assert_eq!(kept("https://a.example/w:300,h:200/a.png 1x, /b.png 2x"), [true, true]);
    assert_eq!(kept("/a.png 1x,data:x 2x"), [false, true]);
    assert_eq!(kept("/a.png 1x, data:x 2x"), [false, true]);
    assert_eq!(kept("/a; java\tscript:x"), [false, false]);
    assert_eq!(kept("/a;javascript:x"), [true, false]);
}

/// The escaper reads eight bytes at a time, so each place in a word and each length of a tail counts.
#[test]
fn each_character_is_escaped_wherever_it_is() {
    let escapes = [('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('&', "&amp;"), ('\r', "&#13;")];
    for character in ('\0'..='\u{80}').chain(['¼', '¾', '¢', '¦', '\u{8d}']) {
        let escape = escapes.iter().find(|escape| escape.0 == character);
        let plain = if character == '\0' { '\u{fffd}' } else { character }.to_string();
        let expected = escape.map_or(plain.as_str(), |escape| escape.1);
        for (before, after) in (0..26).flat_map(|before| (0..18).map(move |after| (before, after)))
        {
            // The byte after a match sees its borrow.
            let (before, after) = ("a".repeat(before), "=".repeat(after));
            let mut escaped = String::new();
            tinylinks_core::__private::escape(
                &format!("{before}{character}{after}{character}"),
                &mut escaped,
            );
            assert_eq!(escaped, format!("{before}{expected}{after}{expected}"));
            escaped.clear();
            tinylinks_core::__private::escape(&format!("{before}{character}{after}"), &mut escaped);
            assert_eq!(escaped, format!("{before}{expected}{after}"));
        }
    }
}
