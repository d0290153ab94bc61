//! A client that has a socket for each request, so that a test can close it.

use std::sync::Arc;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::markup::{forms, showing};
use crate::site::{FIRST, Site, in_time};

/// Only so that a broken test ends.
const MAX_SENDS: usize = 50;

/// The forms of the server's one page.
#[derive(Clone, Copy, Debug)]
pub enum Button {
    /// Reads the stock, lowers it, adds a sale, and puts off two calls.
    Buy,
    /// Only adds a sale.
    Insert,
    /// The same, after reading the library's table.
    LookInside,
}

/// What a reply says of a sale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Told {
    Sold,
    SoldButFailed,
    SoldOut,
    Failed,
}

struct Reply {
    status: u16,
    head: String,
    body: String,
}

impl Reply {
    /// `None` if the connection ends before the reply does.
    async fn read(mut socket: TcpStream) -> Option<Reply> {
        let mut text = String::new();
        in_time("a reply", socket.read_to_string(&mut text)).await.ok()?;
        let (head, body) = text.split_once("\r\n\r\n")?;
        let status = head.split(' ').nth(1)?.parse().ok()?;
        let reply = Reply { status, head: head.into(), body: body.into() };
        let is_whole = reply.headers("content-length").eq([body.len().to_string()]);
        is_whole.then_some(reply)
    }

    fn headers(&self, name: &str) -> impl Iterator<Item = &str> {
        self.head.lines().filter_map(move |line| line.strip_prefix(name)?.strip_prefix(": "))
    }
}

#[derive(Clone)]
struct Request {
    site: Arc<Site>,
    text: String,
}

impl Request {
    fn new(site: &Arc<Site>, method: &str, path: &str, cookies: &str, body: &str) -> Request {
        let text = format!(
            "{method} {path} HTTP/1.1\r\nhost: localhost\r\nconnection: close\r\ncookie: {cookies}\r\n\
             content-type: application/x-www-form-urlencoded\r\ncontent-length: {}\r\n\r\n{body}",
            body.len()
        );
        Request { site: site.clone(), text }
    }

    async fn send(&self, replica: usize) -> TcpStream {
        let mut socket = self.site.connect(replica).await;
        // If the server has just been killed, there will be no reply to read either.
        let _ = socket.write_all(self.text.as_bytes()).await;
        socket
    }

    /// After a 503 or no reply, it goes to the other replica. The number is how often it had none.
    async fn until_answered(&self, replica: usize) -> (Reply, usize) {
        let mut unanswered = 0;
        for turn in replica..replica + MAX_SENDS {
            match Reply::read(self.send(turn % 2).await).await {
                Some(Reply { status: 503, .. }) => {}
                Some(reply) => return (reply, unanswered),
                None => unanswered += 1,
            }
        }
        panic!("no answer to {}", self.text)
    }
}

/// A form that a buyer has open, in a browser of their own.
#[derive(Clone)]
pub struct Form {
    buyer: String,
    request: Request,
}

/// The end of one sending of a form.
#[derive(Clone, Debug)]
pub struct Answer {
    pub buyer: String,
    pub told: Told,
    /// How often a connection ended with no reply before this.
    pub unanswered: usize,
}

impl Form {
    pub async fn open(site: &Arc<Site>, button: Button, buyer: &str, item: &str) -> Form {
        let path = format!("/{buyer}/{item}");
        let (page, _) = Request::new(site, "GET", &path, "", "").until_answered(FIRST).await;
        let cookies = page.headers("set-cookie").filter_map(|cookie| cookie.split(';').next());
        let cookies = cookies.collect::<Vec<_>>().join("; ");
        let body = format!("_k={}", showing(forms(&page.body), &format!("{button:?}")));
        Form { buyer: buyer.into(), request: Request::new(site, "POST", &path, &cookies, &body) }
    }

    /// To drop the socket is to go away.
    pub async fn send(&self, replica: usize) -> TcpStream {
        self.request.send(replica).await
    }

    pub async fn submit(&self, replica: usize) -> Answer {
        let (reply, unanswered) = self.request.until_answered(replica).await;
        let told = match reply.status {
            303 if reply.headers("location").eq([format!("/thanks/{}", self.buyer)]) => Told::Sold,
            409 if reply.body.contains("Sold out") => Told::SoldOut,
            500 if reply.body.contains("Your change was saved") => Told::SoldButFailed,
            500 => Told::Failed,
            _ => panic!("{}\n\n{}", reply.head, reply.body),
        };
        Answer { buyer: self.buyer.clone(), told, unanswered }
    }
}
