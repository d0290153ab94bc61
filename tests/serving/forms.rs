//! Forms, as browsers send them.

use std::sync::{Arc, Mutex};

use tinylinks::tinylinks;

use crate::client::{Client, FORM_TYPE, server};
use crate::markup::forms;

#[test]
fn fields_arrive_as_they_were_typed() {
    let received = Arc::new(Mutex::new((String::new(), String::new())));
    let inbox = received.clone();
    let program = tinylinks! {
        extern fun take(a: string, b: string) -> unit = move |a, b| *inbox.lock().unwrap() = (a, b);
        form([a, café], { take(a, café); <p/> })
    };
    let mut client = Client::new(server(1), program);
    let token = forms(client.get("").body()).remove(0).0;
    let cases = [
        ("a=one+two%2B&caf%C3%A9=%E6%97%A5%F0%9F%A6%80", "one two+", "日🦀"),
        ("a=first%0D%0Asecond", "first\r\nsecond", ""),
        ("a=&café", "", ""),
        ("", "", ""),
        ("a=off&unknown=1&a=on", "on", ""),
        ("a=100%&café=%FF=%zz", "100%", "\u{fffd}=%zz"),
    ];
    for content_type in [FORM_TYPE, "Application/X-WWW-Form-Urlencoded ; charset=UTF-8"] {
        for (fields, a, b) in cases {
            let reply = client.send(
                client.request("POST", "").header("content-type", content_type),
                format!("_k={token}&{fields}"),
            );
            assert_eq!(
                (reply.status().as_u16(), received.lock().unwrap().clone()),
                (200, (a.to_owned(), b.to_owned())),
                "{fields}"
            );
        }
    }
}
