//! Sites of any number of pages, in the shapes that strain a checker. Each is safe.

/// `extra` is a statement for the middle page, which has the user `u` unless it only has a layout.
pub type Shape = fn(pages: usize, extra: &str) -> String;

pub const SHAPES: [(&str, Shape); 6] = [
    ("a guard for every page", guard),
    ("a layout for every page", layout),
    ("services for every page", services),
    ("a permission for each page, given at the start", permissions),
    ("a permission for each page, asked in the menu", policy),
    ("a table of pages", table),
];

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

/// A menu with a link to every page, and those pages.
fn site(
    count: usize,
    parameters: &str,
    extra: &str,
    body: impl Fn(usize, &str) -> String,
) -> String {
    let links = each(count, |n| format!("{{href(p{n}({parameters}))}}"));
    format!(
        "fun menu({parameters}) {{ <nav>{links}</nav> }}\n{}",
        pages(count, parameters, extra, body)
    )
}

fn pages(
    count: usize,
    parameters: &str,
    extra: &str,
    body: impl Fn(usize, &str) -> String,
) -> String {
    each(count, |n| {
        format!(
            "fun p{n}({parameters}) {{ {} }}\n",
            body(n, if n == count / 2 { extra } else { "" })
        )
    })
}

fn guard(count: usize, extra: &str) -> String {
    site(count, "g", extra, |n, extra| {
        format!(r#"g("p{n}", fun(u) {{ assert Can(u, "p{n}"); {extra} <div>{{menu(g)}}</div> }})"#)
    }) + "p0(fun(right, next) { form([name], { event Can(name, right); next(name) }) })"
}

fn layout(count: usize, extra: &str) -> String {
    site(count, "lay", extra, |n, extra| {
        format!(r#"var u = "ann"; {extra} lay("p{n}", menu(lay))"#)
    }) + "p0(fun(title, body) { <html>{title}{body}</html> })"
}

fn services(count: usize, extra: &str) -> String {
    site(count, "c, u", extra, |n, extra| {
        let form = format!("form([t], {{ save(u, d, t); p{}(c, u) }})", (n + 1) % count);
        format!(
            "var (log, load, save) = c; var d = load(u, {n}); {extra} <p>{{menu(c, u)}}{{{form}}}</p>"
        )
    }) + "form([name], {
        event Auth(name);
        var load = fun(u, i) { assert Auth(u); var d = i + 1; event Owns(u, d); d };
        p0((fun(m) { event Log(m) }, load, fun(u, d, t) { assert Owns(u, d) }), name)
    })"
}

fn permitted_page(n: usize, extra: &str) -> String {
    format!(r#"assert Can(u, "p{n}"); {extra} <div>{{u}}{{menu(u)}}</div>"#)
}

fn permissions(count: usize, extra: &str) -> String {
    let events = each(count, |n| format!(r#"event Can(u, "p{n}"); "#));
    site(count, "u", extra, permitted_page) + format!("form([u], {{ {events} p0(u) }})").as_str()
}

fn policy(count: usize, extra: &str) -> String {
    let links = each(count, |n| format!(r#"{{if may(u, "p{n}") {{ href(p{n}(u)) }}}}"#));
    format!(
        "extern fun has(user: string, right: string) -> bool {{ true }}
        fun may(u, right) {{ if has(u, right) {{ event Can(u, right); true }} else {{ false }} }}
        fun menu(u) {{ <nav>{links}</nav> }}
        {} form([u], menu(u))",
        pages(count, "u", extra, permitted_page)
    )
}

fn table(count: usize, extra: &str) -> String {
    let rows = each(count, |n| format!(r#"("p{n}", p{n}), "#));
    format!(
        "fun menu(u) {{ <nav>{{for ((right, page) <- [{rows}]) {{ event Can(u, right); href(page(u)) }}}}</nav> }}
        {} form([u], menu(u))",
        pages(count, "u", extra, permitted_page)
    )
}

/// A function `t(k)` of so many entries that reaches no event and no need, and gives a text.
pub type Table = fn(entries: usize) -> String;

pub const TABLES: [(&str, Table); 7] = [
    ("a switch", |count| {
        format!("fun t(k) {{ switch k {{ {} _ -> k }} }}", arms(count, |n| format!(r#""t {n}""#)))
    }),
    ("a chain of `else if`", |count| {
        let arms = each(count, |n| format!(r#"if k == "key{n}" {{ "t {n}" }} else "#));
        format!("fun t(k) {{ {arms} {{ k }} }}")
    }),
    ("a list of pairs under `find`", |count| {
        let pairs = each(count, |n| format!(r#"("key{n}", "t {n}"), "#));
        format!(
            "fun t(k) {{ switch find(fun((key, _)) {{ key == k }}, [{pairs}]) {{ case Some((_, text)) -> text case None -> k }} }}"
        )
    }),
    ("a switch that may end the request", |count| {
        let arms = arms(count, |n| format!(r#""t {n}""#));
        format!("fun t(k) {{ switch k {{ {arms} _ -> abort(404, <p/>) }} }}")
    }),
    ("a chain of `||`", |count| {
        let tests = each(count, |n| format!(r#"k == "key{n}" || "#));
        format!(r#"fun t(k) {{ if {tests} false {{ "known" }} else {{ k }} }}"#)
    }),
    ("a switch that gives records", |count| {
        let arms = arms(count, |n| format!(r#"Some((name = "t {n}", rank = {n}))"#));
        format!(
            "fun row(k) {{ switch k {{ {arms} _ -> None }} }} fun t(k) {{ switch row(k) {{ case Some(r) -> r.name case None -> k }} }}"
        )
    }),
    ("a switch that gives functions", |count| {
        let arms = arms(count, |n| format!(r#"fun(x) {{ x ++ "{n}" }}"#));
        format!(
            "fun pick(k) {{ switch k {{ {arms} _ -> fun(x) {{ x }} }} }} fun t(k) {{ pick(k)(k) }}"
        )
    }),
];

fn arms(count: usize, value: impl Fn(usize) -> String) -> String {
    each(count, |n| format!(r#"case "key{n}" -> {} "#, value(n)))
}

/// `declarations`, and routes that each show `t(k)` and have a guard under a condition.
pub fn guarded_routes(count: usize, declarations: &str) -> String {
    let routes = each(count, |n| {
        format!(
            r#"#[route("/p{n}")] fun p{n}(u: string, k: string) {{ var title = t(k); if may(u) {{ assert May(u) }}; <p>{{title}}</p> }}
            "#
        )
    });
    format!(
        r#"fun may(u) {{ if u == "ann" {{ event May(u); true }} else {{ false }} }} {declarations} {routes}"#
    )
}
