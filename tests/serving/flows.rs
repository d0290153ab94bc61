//! A flow through sealed tokens gives the pages of the same flow in process.

use tinylinks::__private::servable;
use tinylinks::{Budget, Outcome, Page, Program, RunError, tinylinks};
use tinylinks_core::{Rules, check, parse};

use crate::client::{Client, Shared, server};
use crate::generator::{self, Type};
use crate::markup::links;

/// The served page as it would print in process, and its link and form tokens.
fn unsealed(html: &str) -> (String, Vec<String>, Vec<String>) {
    let between = |start: &str| {
        html.split(start)
            .skip(1)
            .map(|rest| rest.split('"').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let (links, forms) = (between("href=\"?_k="), between("name=\"_k\" value=\""));
    let html = links.iter().fold(html.replace("action=\"?\"", "action=\"#\""), |html, token| {
        html.replace(&format!("?_k={token}"), "#")
    });
    let html = forms.iter().fold(html, |html, token| {
        html.replace(&format!("<input type=\"hidden\" name=\"_k\" value=\"{token}\">"), "")
    });
    (html, links, forms)
}

/// Gives the number of pages that were compared.
fn compare(
    client: &mut Client,
    served: axum::http::Response<String>,
    local: Result<Outcome<Page>, RunError>,
    clicks: usize,
) -> usize {
    let Ok(page) = local.map(Outcome::into_value) else {
        assert_eq!(served.status(), 500);
        return 0;
    };
    let (html, links, forms) = unsealed(served.body());
    assert_eq!((served.status().as_u16(), html), (200, page.to_string()));
    assert_eq!((links.len(), forms.len()), (page.links().len(), page.forms().len()));
    let mut count = 1;
    for (token, link) in links.iter().zip(page.links()).filter(|_| clicks > 0) {
        let served = client.get(&format!("?_k={token}"));
        count += compare(client, served, link.follow(), clicks - 1);
    }
    for (token, form) in forms.iter().zip(page.forms()).filter(|_| clicks > 0) {
        let fields: Vec<_> = form.labels().into_iter().map(|label| (label, "1")).collect();
        let body = fields
            .iter()
            .fold(format!("_k={token}"), |body, (label, value)| format!("{body}&{label}={value}"));
        let served = client.post("", body);
        count += compare(client, served, form.submit(&fields), clicks - 1);
    }
    count
}

fn compare_flows(program: Program<Page>) -> usize {
    let mut client = Client::new(server(1).max_url(1 << 20), program.clone());
    let first = client.get("");
    compare(&mut client, first, program.run(), 3)
}

#[test]
fn generated_programs_serve_as_they_run() {
    let mut pages = 0;
    for seed in 0..1200 {
        let program = parse(&generator::program(seed, Some(Type::Xml)).to_string()).unwrap();
        if check(&program, Rules::Standard).is_ok() {
            pages += compare_flows(
                servable(program.script()).with_budget(Budget::default().steps(1 << 20)),
            );
        }
    }
    assert!(pages > 700, "{pages}");
}

#[test]
fn every_sort_of_value_travels() {
    let program = tinylinks! {
        extern fun add(a: int, b: int) -> int = |a, b| a + b;
        extern fun rows() -> [(int, string)] = || vec![(1, "a".to_owned()), (i64::MIN, "é".repeat(40))];
        var step = 2;
        fun even(n) { n == 0 || odd(n - step + 1) }
        fun odd(n) { n != 0 && even(n - 1) }
        var functions = [add(10), fun(n) { if even(n) { 1 } else { 0 } }, fun(n) { length([n]) }];
        var (table, flags, measure) = (rows(), (true, false, (), None, Some([])), length);
        var rest = switch table { case _ :: rest -> rest _ -> [] };
        var inner = form([a], <pre>{a} {measure(rest)}</pre>);
        var markup = <div><svg><style>"a<b"</style></svg> <form action={inner}><input name="a"/></form> {href(Text("x"))}</div>;
        href(<p>
            {for (f <- functions) { f(4) }} {for ((n, s) <- table ++ rest) { <i>{n} {s}</i> }}
            {if flags == (true, false, (), None, Some([1])) { "" } else { "flags" }}
            {markup} {switch markup { case Elem(tag, children) -> (tag ++ intToString(length(children))) _ -> "" }}
        </p>)
    };
    assert_eq!(compare_flows(program), 4);
}

#[test]
fn a_token_holds_only_what_its_link_uses_and_each_shared_value_once() {
    let program = tinylinks! {
        extern var large: string = "x".repeat(1000);
        fun doubled(n, page) { if n == 0 { page } else { doubled(n - 1, <>{page} {page}</>) } }
        var (small, pair, page) = (1, [(large, large), (large, large)], doubled(12, href(<p/>)));
        <p>{href(Text(intToString(small)))} {href(<p>{length(pair)} {large}</p>)} {href(page)}</p>
    };
    let page = Client::new(server(1), program).get("").into_body();
    let lengths: Vec<_> = links(&page).iter().map(|link| link.0.len()).collect();
    assert!(
        lengths[0] < 60 && (1300..1450).contains(&lengths[1]) && lengths[2] < 500,
        "{lengths:?}"
    );
}

#[test]
fn an_extern_var_travels_and_an_extern_fun_is_bound_anew() {
    let today = |day: i64| {
        tinylinks! {
            extern var then: int = day;
            extern fun now() -> int = move || day;
            event Open(then);
            href({ assert Open(then); <p>{then} " " {now()}</p> })
        }
    };
    let mut client = Client::new(server(1), today(1));
    let link = links(client.get("").body()).remove(0).0;
    client.program = today(2);
    assert_eq!(client.get(&link).body(), "<p>1 2</p>");
}

#[test]
fn a_token_can_be_used_again() {
    let calls = Shared::default();
    let mut client = Client::new(server(1), crate::client::counted(&calls));
    let (link, _) = client.link_and_form("");
    assert!(
        [client.get(&link), client.get(&link)]
            .iter()
            .all(|reply| reply.body().starts_with("<p>start+<"))
    );
    assert_ne!(link, client.link_and_form("").0, "each token has a nonce of its own");
}
