//! A token that holds records, variants and Rust's own types, and that every release must open.

use std::time::{Duration, SystemTime};

use axum::body::Body;
use axum::http::Request;
use tinylinks::serve::{Key, Server};
use tinylinks::{Page, Program, tinylinks};

struct Visit {
    from: std::net::Ipv4Addr,
    state: State,
}

enum State {
    New,
    Seen { times: u8 },
}

/// Not one of its tokens may change, but its Rust may.
fn program(greeting: String) -> Program<Page> {
    tinylinks! {
        #![allow(unused_value)]
        extern use greeting;
        extern type std::net::Ipv4Addr as Address;
        extern enum State { New, Seen { times: u8 } }
        extern struct Visit { from: Address, state: State }
        extern fun visit(times: u8) -> result<Visit, string> {
            Ok(Visit { from: [10, 0, 0, 1].into(), state: State::Seen { times } })
        }
        var (seen, long) = (visit(2), filter(fun(text) { strlen(text) > 1 }));
        href(switch seen {
            case Ok(visit) -> <p>{line(visit)} {long(["a", "bc"])}</p>
            case Err(why) -> <p>{why}</p>
        })
        extern fun line(visit: Visit) -> string {
            let times = if let State::Seen { times } = visit.state { times } else { 0 };
            format!("{greeting} {} {times} ", visit.from)
        }
    }
}

const TOKEN: &str = "AQjx7LsxRB-tu_WfbtDgzt9t5hLm7-xq5Ddu892eh5DO00zfssiTvMax1JBuo9Qi-vGTDtSICHylFWY-IJ7o3mlzZQFwwBLQAwyn2TFYFDMuiW5eNy3pDJyYlH0TIbnw3TD_gW4f_-ewsw";

#[tokio::test]
async fn it_still_opens() {
    let server = Server::new(Key::from_bytes([7; 32]))
        .shareable_links()
        .clock(|| SystemTime::UNIX_EPOCH + Duration::from_secs(1_800_000_000));
    let request = Request::get(format!("/?_k={TOKEN}")).body(Body::empty()).unwrap();
    let reply = server.answer(&program("Hello".to_owned()), request).await;
    assert_eq!(reply.body(), "<p>Hello 10.0.0.1 2 bc</p>");
}
