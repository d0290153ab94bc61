//! The shop over plain HTTP.

use crate::markup::{forms, links, showing};
use crate::process::{Database, Shop, agent, shop_command};

#[derive(Default)]
struct Visitor {
    cookies: Vec<String>,
    page: String,
}

impl Visitor {
    fn take(&mut self, mut reply: ureq::http::Response<ureq::Body>) -> u16 {
        let cookies = reply.headers().get_all("set-cookie").iter();
        self.cookies
            .extend(cookies.filter_map(|cookie| {
                cookie.to_str().unwrap().split(';').next().map(str::to_owned)
            }));
        self.page = reply.body_mut().read_to_string().unwrap();
        reply.status().as_u16()
    }

    fn get(&mut self, shop: &Shop, query: &str) -> u16 {
        self.take(
            agent()
                .get(format!("{}/{query}", shop.url))
                .header("cookie", self.cookies.join("; "))
                .call()
                .unwrap(),
        )
    }

    fn post(&mut self, shop: &Shop, token: &str, fields: &[(&str, &str)]) -> u16 {
        let request = agent().post(&shop.url).header("cookie", self.cookies.join("; "));
        self.take(request.send_form(fields.iter().copied().chain([("_k", token)])).unwrap())
    }

    fn link(&self, text: &str) -> String {
        showing(links(&self.page), text)
    }

    fn form(&self, text: &str) -> String {
        showing(forms(&self.page), text)
    }
}

#[test]
fn a_link_opens_in_a_second_process_and_after_a_restart() {
    let (database, mut visitor) = (Database::empty("processes"), Visitor::default());
    let (first, second) = (Shop::start('1', &database), Shop::start('1', &database));
    visitor.get(&first, "");
    let link = visitor.link("Honey");
    assert_eq!(visitor.get(&second, &link), 200);
    drop((first, second));
    assert_eq!(visitor.get(&Shop::start('1', &database), &link), 200);
    assert!(visitor.page.contains("From heather"));
    assert_eq!(visitor.get(&Shop::start('2', &database), &link), 400);
}

#[test]
fn a_double_submit_buys_once_and_logging_out_ends_old_links() {
    let (database, mut visitor) = (Database::empty("purchase"), Visitor::default());
    let shop = Shop::start('1', &database);
    visitor.get(&shop, "");
    for text in ["Add Tea", "Add Oatcakes", "Check out"] {
        visitor.get(&shop, &visitor.link(text));
    }
    visitor.post(&shop, &visitor.form("Log in"), &[("user", "ada"), ("password", "wrong")]);
    assert!(visitor.page.contains("do not match"));
    visitor.post(&shop, &visitor.form("Log in"), &[("user", "ada"), ("password", "lovelace")]);
    let (pay, orders) = (visitor.form("Pay €5.55"), visitor.link("Orders"));
    for title in ["Thank you", "Already paid"] {
        visitor.post(&shop, &pay, &[("total", "1")]);
        assert!(visitor.page.contains(title));
    }
    assert_eq!(database.orders(), [("ada".to_owned(), "Tea, Oatcakes".to_owned(), 555)]);
    visitor.post(&shop, &visitor.form("Log out"), &[]);
    assert_eq!(
        [visitor.get(&shop, &orders), visitor.post(&shop, &pay, &[]), visitor.get(&shop, "")],
        [400, 400, 200]
    );
    assert_eq!(visitor.get(&shop, &visitor.link("Tea")), 200);
}

#[test]
fn a_bad_key_or_port_is_a_clear_error() {
    for (key, port, message) in [
        ("abc".to_owned(), "0", "64 hex digits"),
        ("0".repeat(64), "many", "--port takes a number"),
    ] {
        let output =
            shop_command().args(["--port", port]).env("TINYLINKS_KEY", key).output().unwrap();
        assert!(
            !output.status.success() && String::from_utf8_lossy(&output.stderr).contains(message)
        );
    }
}
