//! First pages that are opened at once, logging out after them, and browsers that keep no cookie.

use std::collections::{BTreeMap, HashMap};

use axum::http::Response;
use tinylinks::serve::{Context, Failure, Server};

use crate::client::{Client, FORM_TYPE, Shared, counted, server};
use crate::markup::{forms, links};

type Tab = Response<String>;

/// It sends cookies in the order of their names, which is no order at all.
#[derive(Clone, Default)]
struct Jar(BTreeMap<String, String>);

impl Jar {
    fn keep(&mut self, reply: &Tab) {
        for line in reply.headers().get_all("set-cookie") {
            let line = line.to_str().unwrap();
            let (name, value) = line.split(';').next().unwrap().split_once('=').unwrap();
            if line.contains("Max-Age=0") {
                self.0.remove(name);
            } else {
                self.0.insert(name.to_owned(), value.to_owned());
            }
        }
    }

    fn of<'a>(replies: impl IntoIterator<Item = &'a Tab>) -> Jar {
        let mut jar = Jar::default();
        replies.into_iter().for_each(|reply| jar.keep(reply));
        jar
    }
}

/// It counts logouts, as the manual says to.
struct Site {
    client: Client,
    clock: Shared,
    logouts: HashMap<[u8; 16], u8>,
}

impl Site {
    fn new(server: Server) -> Site {
        let clock = Shared::default();
        let client = Client::new(server.clock(clock.as_clock()), counted(&Shared::default()));
        Site { client, clock, logouts: HashMap::new() }
    }

    fn client(&self, jar: &Jar) -> Client {
        let pairs: Vec<_> = jar.0.iter().map(|(name, value)| format!("{name}={value}")).collect();
        Client { cookie: Some(pairs.join("; ")), ..self.client.clone() }
    }

    fn id(&self, jar: &Jar) -> Option<[u8; 16]> {
        self.client.server.session_id(self.client(jar).request("GET", "").headers_ref().unwrap())
    }

    fn log_out(&mut self, jar: &Jar) {
        *self.logouts.entry(self.id(jar).unwrap()).or_default() += 1;
    }

    fn send(&self, jar: &mut Jar, method: &str, query: &str, body: &str) -> Tab {
        let count = self.id(jar).and_then(|id| self.logouts.get(&id)).unwrap_or(&0);
        let mut client = self.client(jar);
        let request = client.request(method, query).header("content-type", FORM_TYPE);
        let reply = client.send(request.extension(Context::new([*count])), body);
        jar.keep(&reply);
        reply
    }

    fn first_page(&self) -> Tab {
        self.clock.add(1);
        self.send(&mut Jar::default(), "GET", "", "")
    }

    fn click(&self, jar: &mut Jar, tab: &Tab) -> Tab {
        self.send(jar, "GET", &links(tab.body())[0].0, "")
    }

    /// Whether both its link and its form open.
    fn works(&self, jar: &mut Jar, tab: &Tab) -> bool {
        let posted = self.send(jar, "POST", "", &format!("_k={}", forms(tab.body())[0].0));
        assert_eq!(self.click(jar, tab).status(), posted.status());
        posted.status() == 200
    }
}

#[test]
fn first_tabs_all_work_under_one_id_until_it_logs_out() {
    for (server, order) in [(server(1), [0, 1, 2]), (server(1).secure_cookie(), [2, 0, 1])] {
        let mut site = Site::new(server);
        let mut tabs = vec![site.first_page(), site.first_page(), site.first_page()];
        let jar = &mut Jar::of(order.map(|index| &tabs[index]));
        let id = site.id(jar);
        for index in order {
            tabs.push(site.click(jar, &tabs[index]));
        }
        assert!(tabs.iter().all(|tab| site.works(jar, tab)));
        assert!(id.is_some() && site.id(jar) == id);
        site.log_out(jar);
        assert!(!tabs.iter().any(|tab| site.works(jar, tab)));
        let again = site.send(jar, "GET", "", "");
        assert!(site.works(jar, &again));
    }
}

#[test]
fn a_slow_tab_neither_ends_a_login_nor_undoes_a_logout() {
    let mut site = Site::new(server(1));
    let (quick, slow, slower) = (site.first_page(), site.first_page(), site.first_page());
    let jar = &mut Jar::of([&quick]);
    let logged_in = site.click(jar, &quick);
    jar.keep(&slow);
    assert!(site.works(jar, &logged_in) && site.works(jar, &slow));
    site.log_out(jar);
    jar.keep(&slower);
    assert!(!site.works(jar, &logged_in) && !site.works(jar, &quick));
}

#[test]
fn another_sessions_cookies_do_not_undo_a_logout() {
    let mut site = Site::new(server(1));
    let long_before = site.first_page();
    site.clock.add(121);
    let (before, first, after) = (site.first_page(), site.first_page(), site.first_page());
    let jar = &mut Jar::of([&first]);
    let logged_in = site.click(jar, &first);
    site.log_out(jar);
    for other in [&long_before, &before, &after] {
        for mixed in [[other, &first], [&first, other]] {
            assert!(!site.works(&mut Jar::of(mixed), &logged_in));
        }
    }
    for other in [&long_before, &after] {
        assert!(!site.works(&mut Jar::of([&first, other]), &first));
    }
    let mut made_up = Jar::of([&before, &first]);
    made_up.0.insert("tinylinks".to_owned(), "A".repeat(22));
    assert!(!site.works(&mut made_up, &first));
}

#[test]
fn a_tab_needs_its_own_receipt_unaltered() {
    let site = Site::new(server(1));
    let tabs = [site.first_page(), site.first_page(), site.first_page()];
    assert!(!site.works(&mut Jar::of(&tabs[1..]), &tabs[0]));
    let mut jar = Jar::of(&tabs);
    let name = format!("tinylinks-{}", &forms(tabs[0].body())[0].0[..8]);
    jar.0.get_mut(&name).unwrap().push_str("AAAA");
    assert!(!site.works(&mut jar, &tabs[0]) && site.works(&mut jar, &tabs[1]));
    assert!(!jar.0.contains_key(&name));
}

#[test]
fn receipts_do_not_pile_up() {
    let site = Site::new(server(1));
    let tabs: Vec<_> = (0..40).map(|_| site.first_page()).collect();
    let jar = &mut Jar::of(&tabs);
    jar.0.insert("tinylinks-settings".to_owned(), "the application's".to_owned());
    let id = site.id(jar);
    assert!(site.works(jar, &tabs[15]));
    assert_eq!((jar.0.len(), site.id(jar)), (2 + 16, id));

    let mut without_session = jar.clone();
    without_session.0.remove("tinylinks");
    site.send(&mut without_session, "GET", "", "");
    assert_eq!(without_session.0.len(), 2 + 1);

    site.clock.add(25 * 3600);
    site.send(jar, "GET", "", "");
    assert_eq!(Vec::from_iter(jar.0.keys()), ["tinylinks", "tinylinks-settings"]);
    assert_eq!(site.id(jar), id);
}

#[test]
fn with_cookies_blocked_the_failure_names_the_cookie() {
    for (server, name) in
        [(server(1), "tinylinks"), (server(1).secure_cookie(), "__Host-tinylinks")]
    {
        let calls = Shared::default();
        let blocked = || Client::new(server.clone(), counted(&calls));
        let (link, form) = blocked().link_and_form("");
        for reply in [blocked().get(&link), blocked().post("", format!("_k={form}"))] {
            assert_eq!(reply.status(), 400);
            assert!(reply.body().contains(&format!("needs the cookie <code>{name}</code>")));
        }
        assert!(blocked().get("?_k=junk").body().contains("no longer valid"));
        assert_eq!(calls.get(), 1);

        let server = server.clone().error_page(|failure, _| match failure {
            Failure::NoCookie { name, .. } => Some(name.to_string()),
            _ => None,
        });
        assert_eq!(Client { server, ..blocked() }.get(&link).body(), name);
    }
}

#[test]
fn a_shareable_link_never_blames_the_cookie() {
    let link =
        Client::new(server(1).shareable_links(), counted(&Shared::default())).link_and_form("").0;
    let reply = Client::new(server(2).shareable_links(), counted(&Shared::default())).get(&link);
    assert!(reply.body().contains("no longer valid"));
}
