//! Requests a second over loopback, and memory over a million of them.
//!
//! The server has one thread. One client thread keeps a request in flight on each of 32 connections.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::time::{Duration, Instant};

use peers::site::{self, COOKIE};
use peers::{median, memory, routes};

const CONNECTIONS: usize = 32;
const PATIENCE: Duration = Duration::from_secs(10);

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

/// Waits by spinning. A client that slept would cost the server a wake-up for each reply, but only
/// while the server was the slower of the two, and so would magnify any difference.
struct Awake(TcpStream);

impl Read for Awake {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let start = Instant::now();
        loop {
            match self.0.read(buffer) {
                Err(error)
                    if error.kind() == ErrorKind::WouldBlock && start.elapsed() < PATIENCE => {}
                read => return read,
            }
        }
    }
}

struct Connection(BufReader<Awake>);

impl Connection {
    fn to(address: SocketAddr) -> Connection {
        let stream = TcpStream::connect(address).unwrap();
        stream.set_nonblocking(true).unwrap();
        Connection(BufReader::new(Awake(stream)))
    }

    fn send(&mut self, request: &str) {
        self.0.get_mut().0.write_all(request.as_bytes()).unwrap();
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

fn request(url: &str) -> String {
    let user = format!("{}: {}", routes::USER_HEADER, routes::MEMBER);
    format!("GET {url} HTTP/1.1\r\nhost: localhost\r\ncookie: {COOKIE}\r\n{user}\r\n\r\n")
}

/// A server, and the request that it is sent over and over.
struct Load(SocketAddr, String);

impl Load {
    fn of_link(router: axum::Router) -> Load {
        let (address, mut body) = (serve(router), String::new());
        let mut connection = Connection::to(address);
        connection.send(&request("/"));
        connection.receive(&mut body);
        Load(address, request(&format!("/{}", site::links(&body).next().unwrap())))
    }

    fn of_route(router: axum::Router) -> Load {
        Load(serve(router), request(routes::PATH))
    }

    fn requests_a_second(&self, count: usize) -> f64 {
        let Load(address, request) = self;
        let mut connections: Vec<_> = (0..CONNECTIONS).map(|_| Connection::to(*address)).collect();
        let (start, mut body) = (Instant::now(), String::new());
        connections.iter_mut().for_each(|connection| connection.send(request));
        for turn in 0..count {
            connections[turn % CONNECTIONS].receive(&mut body);
            connections[turn % CONNECTIONS].send(request);
        }
        count as f64 / start.elapsed().as_secs_f64()
    }
}

/// The two take short turns, so that both meet the same machine.
fn compare(what: &str, ours: Load, theirs: Load) {
    let turn = |_| (ours.requests_a_second(10_000), theirs.requests_a_second(10_000));
    let turns: Vec<_> = (0..41).map(turn).collect();
    let ratio = median(turns.iter().map(|(ours, theirs)| ours / theirs).collect());
    let (tinylinks, by_hand) = turns.into_iter().unzip();
    let (tinylinks, by_hand) = (median(tinylinks), median(by_hand));
    println!(
        "{what}, requests a second: tinylinks {tinylinks:.0}, by hand {by_hand:.0}, ratio {ratio:.2}"
    );
    let before = memory("VmRSS");
    ours.requests_a_second(1_000_000);
    println!("resident KiB: {before:?}, and after a million more requests {:?}", memory("VmRSS"));
}

fn main() {
    compare("a sealed link", Load::of_link(site::tinylinks()), Load::of_link(site::by_hand()));
    compare("a route", Load::of_route(routes::tinylinks()), Load::of_route(routes::by_hand()));
}
