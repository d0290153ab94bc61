//! Routes and replies with no server.

use std::net::Ipv6Addr;

use tinylinks::{File, RunErrorKind, tinylinks};

tinylinks::module! { sums { fun share(n) { 10 / n } } }

#[test]
fn a_page_tells_its_status_and_target() {
    let site = tinylinks! {
        extern var report: file = File::new("a.csv", "text/csv", "1,2");
        #[route("/")] fun index() { redirect(url(gone())) }
        #[route("/gone")] fun gone() { abort(410, <a href={href(redirect(href(send(report))))}>"Report"</a>) }
    };
    let first = site.run().unwrap();
    assert_eq!((first.status(), first.target()), (303, Some("/gone")));
    let gone = site.visit("/gone").unwrap();
    assert_eq!((gone.status(), gone.target()), (410, None));
    assert_eq!(gone.value().to_string(), r##"<a href="#">Report</a>"##);
    let moved = gone.link("Report").unwrap().follow().unwrap();
    assert_eq!((moved.status(), moved.target()), (303, Some("#")));
    let download = moved.links()[0].follow().unwrap();
    assert_eq!((download.status(), download.file().unwrap().bytes()), (200, &b"1,2"[..]));
}

#[test]
fn a_reply_that_cannot_be_made_is_a_fault_of_its_own_kind() {
    let error = tinylinks! { redirect("//elsewhere.example") }.run().unwrap_err();
    assert_eq!((error.kind(), error.line()), (RunErrorKind::Reply, line!() - 1));
}

#[test]
fn an_extern_type_is_parsed_and_printed_again() {
    let site = tinylinks! {
        extern type Ipv6Addr;
        extern var home: Ipv6Addr = Ipv6Addr::LOCALHOST;
        extern var word: string = "home".to_owned();
        #[route("/{host}")]
        fun host(host: Ipv6Addr, via: [Ipv6Addr]) { <p>{if host == home { word }} " " {via}</p> }
    };
    assert_eq!(site.visit("/0:0::01?via=0::2").unwrap().to_string(), "<p>home ::2</p>");
    assert_eq!(site.visit("/1.2").unwrap().status(), 404);
    assert_eq!(site.visit("/::1?via=x").unwrap().status(), 400);
}

#[test]
fn any_text_comes_back_from_its_url() {
    let mut random = fastrand::Rng::with_seed(1);
    let letters: Vec<_> = "a/?#%&=+ .\\;:\"<\n\0é😀2F".chars().collect();
    let mut text = || (0..3).map(|_| letters[random.usize(..letters.len())]).collect::<String>();
    for _ in 0..500 {
        let (segment, query) = (text(), text());
        let site = tinylinks! {
            extern var sent: (string, [string]) = (segment.clone(), vec![query.clone(), String::new()]);
            #[route("/")] fun index() { var (a, b) = sent; redirect(url(echo(a, b))) }
            #[route("/echo/{a}")] fun echo(a: string, b: [string]) { <p>{if (a, b) == sent { "same" }}</p> }
        };
        let target = site.run().unwrap().target().unwrap().to_owned();
        let asked = url::Url::parse("http://localhost").unwrap().join(&target).unwrap();
        let page = site.visit(&asked[url::Position::BeforePath..]).unwrap();
        assert_eq!(page.to_string(), "<p>same</p>", "{segment:?} {query:?}");
    }
}

#[test]
fn no_redirect_leaves_the_site_as_a_browser_reads_it() {
    let site = tinylinks! { #[route("/")] fun index(next: string) { redirect(next) } };
    let base = url::Url::parse("https://site.example/a/b").unwrap();
    let pieces = ["/", "\\", "\t", "\n", " ", "\0", ":", "a", "https", "@", ".", "%2f", "?", "é"];
    let (mut random, mut faults) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..5000 {
        let next: String = (0..4).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let query: String = form_urlencoded::byte_serialize(next.as_bytes()).collect();
        let Ok(page) = site.visit(&format!("/?next={query}")) else {
            faults += 1;
            continue;
        };
        for target in [&next, page.target().unwrap()] {
            assert_eq!(base.join(target).unwrap().origin(), base.origin(), "{next:?}");
        }
    }
    assert!((100..1000).contains(&faults), "{faults}");
}

#[test]
fn the_events_of_a_request_end_with_it() {
    let program = tinylinks! {
        predicate Posted() per form;
        predicate In(user: string) per request;
        event In("ann");
        event Lasting();
        get(href({ event In("bob"); <p/> }));
        form([], href(<p/>))
    };
    let events = |page: &tinylinks::Outcome<_>| {
        page.events().iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    };
    let first = program.run().unwrap();
    assert_eq!(events(&first), r#"In("ann") Lasting()"#);
    let second = first.forms()[0].submit(&[]).unwrap();
    assert_eq!(events(&second), "Lasting() Posted()");
    assert_eq!(events(&second.links()[0].follow().unwrap()), "Lasting()");
}
