//! Requests a second over loopback, and memory over a million of them.
//!
//! The server has one thread. One client thread keeps a request in flight on each of 32 connections.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::time::{Duration, Instant};

use peers::site::{self, COOKIE};
use peers::{median, memory};

const CONNECTIONS: usize = 32;

/// The server ends with the process.
fn serve(router: axum::Router) -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    listener.set_nonblocking(true).unwrap();
    std::thread::spawn(move || {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        runtime.block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await
        })
    });
    address
}

struct Connection(BufReader<TcpStream>);

impl Connection {
    fn to(address: SocketAddr) -> Connection {
        let stream = TcpStream::connect(address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(10))).unwrap();
        Connection(BufReader::new(stream))
    }

    fn send(&mut self, request: &str) {
        self.0.get_mut().write_all(request.as_bytes()).unwrap();
    }

    fn receive(&mut self, body: &mut String) {
        body.clear();
        while !body.ends_with("\r\n\r\n") {
            assert!(self.0.read_line(body).unwrap() > 0);
        }
        assert!(body.starts_with("HTTP/1.1 200"), "{body}");
        let length = body
            .lines()
            .find_map(|line| line.strip_prefix("content-length: ")?.parse().ok())
            .unwrap();
        body.clear();
        self.0.by_ref().take(length).read_to_string(body).unwrap();
    }
}

fn requests_a_second(address: SocketAddr, count: usize) -> f64 {
    let request = |query: &str| {
        format!("GET /{query} HTTP/1.1\r\nhost: localhost\r\ncookie: {COOKIE}\r\n\r\n")
    };
    let (mut connections, mut body): (Vec<_>, _) =
        ((0..CONNECTIONS).map(|_| Connection::to(address)).collect(), String::new());
    connections[0].send(&request(""));
    connections[0].receive(&mut body);
    let click = request(site::links(&body).next().unwrap());
    let start = Instant::now();
    connections.iter_mut().for_each(|connection| connection.send(&click));
    for turn in 0..count {
        connections[turn % CONNECTIONS].receive(&mut body);
        connections[turn % CONNECTIONS].send(&click);
    }
    count as f64 / start.elapsed().as_secs_f64()
}

fn main() {
    let (ours, theirs) = (serve(site::tinylinks()), serve(site::by_hand()));
    let rounds =
        (0..7).map(|_| (requests_a_second(ours, 100_000), requests_a_second(theirs, 100_000)));
    let (tinylinks, by_hand) = rounds.unzip();
    let (tinylinks, by_hand) = (median(tinylinks), median(by_hand));
    println!(
        "requests a second: tinylinks {tinylinks:.0}, by hand {by_hand:.0}, ratio {:.2}",
        tinylinks / by_hand
    );
    let before = memory("VmRSS");
    requests_a_second(ours, 1_000_000);
    println!("resident KiB: {before:?}, and after a million more requests {:?}", memory("VmRSS"));
}
