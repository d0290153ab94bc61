//! Requests a second over loopback, and memory over many more.
//!
//! The server has one thread. One client thread keeps a request in flight on each of some connections.

use std::cell::Cell;
use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::time::{Duration, Instant};

use peers::site::{self, COOKIE};
use peers::stored::{self, Store};
use peers::{list, median, memory, routes};
use sqlx::sqlite::SqliteSynchronous;

const PATIENCE: Duration = Duration::from_secs(10);

/// The server ends with the process.
fn serve(router: impl AsyncFnOnce() -> axum::Router + Send + 'static) -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    listener.set_nonblocking(true).unwrap();
    std::thread::spawn(move || {
        block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(listener)?, router().await).await
        })
    });
    address
}

fn block_on<T>(future: impl Future<Output = T>) -> T {
    tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(future)
}

#[derive(Clone, Copy, PartialEq)]
enum Waiting {
    /// A client that slept would cost the server a wake-up for each reply, but only while the
    /// server was the slower of the two, and so would magnify any difference.
    Awake,
    /// SQLite's threads need the client's core.
    Asleep,
}

/// Spins, if the stream does not block.
struct Patient(TcpStream);

impl Read for Patient {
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

struct Connection(BufReader<Patient>);

impl Connection {
    fn to(address: SocketAddr, waiting: Waiting) -> Connection {
        let stream = TcpStream::connect(address).unwrap();
        stream.set_nonblocking(waiting == Waiting::Awake).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        Connection(BufReader::new(Patient(stream)))
    }

    fn send(&mut self, request: &str) {
        self.0.get_mut().0.write_all(request.as_bytes()).unwrap();
    }

    fn receive(&mut self, body: &mut String) {
        body.clear();
        while !body.ends_with("\r\n\r\n") {
            assert!(self.0.read_line(body).unwrap() > 0);
        }
        assert!(matches!(&body[..12], "HTTP/1.1 200" | "HTTP/1.1 303"), "{body}");
        let length = body
            .lines()
            .find_map(|line| line.strip_prefix("content-length: ")?.parse().ok())
            .unwrap();
        body.clear();
        self.0.by_ref().take(length).read_to_string(body).unwrap();
    }
}

/// A `POST` if it has a form.
fn request(url: &str, form: Option<&str>) -> String {
    let user = format!("{}: {}", routes::USER_HEADER, list::MEMBER);
    let head = format!("{url} HTTP/1.1\r\nhost: localhost\r\ncookie: {COOKIE}\r\n{user}\r\n");
    let Some(form) = form else { return format!("GET {head}\r\n") };
    let kind = "content-type: application/x-www-form-urlencoded";
    format!("POST {head}{kind}\r\ncontent-length: {}\r\n\r\n{form}", form.len())
}

fn fetch(address: SocketAddr, url: &str) -> String {
    let (mut connection, mut body) = (Connection::to(address, Waiting::Asleep), String::new());
    connection.send(&request(url, None));
    connection.receive(&mut body);
    body
}

/// A server, and what makes each request that it is sent.
struct Load(SocketAddr, Box<dyn Fn() -> String>);

#[derive(Clone, Copy)]
struct Client {
    connections: usize,
    waiting: Waiting,
    requests_a_turn: usize,
}

impl Load {
    fn of_link(address: SocketAddr) -> Load {
        let page = fetch(address, "/");
        Load::of_route(address, &format!("/{}", site::links(&page).next().unwrap()))
    }

    fn of_route(address: SocketAddr, url: &str) -> Load {
        let request = request(url, None);
        Load(address, Box::new(move || request.clone()))
    }

    fn of_form(address: SocketAddr) -> Load {
        let (page, sent) = (fetch(address, stored::FORM_PATH), Cell::new(0));
        let next = move || {
            let form = stored::submission(&page, sent.replace(sent.get() + 1));
            request(stored::FORM_PATH, Some(&form))
        };
        Load(address, Box::new(next))
    }

    fn requests_a_second(&self, client: Client, count: usize) -> f64 {
        let Load(address, next) = self;
        let connect = |_| Connection::to(*address, client.waiting);
        let mut connections: Vec<_> = (0..client.connections).map(connect).collect();
        let (start, mut body) = (Instant::now(), String::new());
        for turn in 0..count + client.connections {
            let connection = &mut connections[turn % client.connections];
            if turn >= client.connections {
                connection.receive(&mut body);
            }
            if turn < count {
                connection.send(&next());
            }
        }
        count as f64 / start.elapsed().as_secs_f64()
    }

    /// Over 100 more turns.
    fn print_memory(&self, client: Client) {
        let (before, count) = (memory("VmRSS"), 100 * client.requests_a_turn);
        self.requests_a_second(client, count);
        println!("  resident KiB: {before:?}, and after {count} more {:?}", memory("VmRSS"));
    }
}

/// The two take short turns, so that both meet the same machine.
fn compare(what: &str, client: Client, loads: &[Load; 2]) {
    let rate = |load: &Load| load.requests_a_second(client, client.requests_a_turn);
    let turns: Vec<_> = (0..41).map(|_| (rate(&loads[0]), rate(&loads[1]))).collect();
    let ratio = median(turns.iter().map(|(ours, theirs)| ours / theirs).collect());
    let (tinylinks, by_hand) = turns.into_iter().unzip();
    let (tinylinks, by_hand) = (median(tinylinks), median(by_hand));
    println!(
        "{what}, requests a second: tinylinks {tinylinks:.0}, by hand {by_hand:.0}, ratio {ratio:.2}"
    );
}

fn without_a_database() {
    let client = Client { connections: 32, waiting: Waiting::Awake, requests_a_turn: 10_000 };
    let serve = |router: fn() -> axum::Router| serve(async move || router());
    let links = [site::tinylinks, site::by_hand].map(|site| Load::of_link(serve(site)));
    compare("a sealed link", client, &links);
    links[0].print_memory(client);
    let routes =
        [routes::tinylinks, routes::by_hand].map(|site| Load::of_route(serve(site), routes::PATH));
    compare("a route", client, &routes);
    routes[0].print_memory(client);
}

/// Each site has a file of its own, which lasts as long as the stores that this gives.
fn serve_stored(synchronous: SqliteSynchronous) -> ([Arc<Store>; 2], [SocketAddr; 2]) {
    let stores = [(); 2].map(|()| Arc::new(block_on(Store::new(synchronous)).unwrap()));
    let [ours, theirs] = stores.clone();
    let addresses = [
        serve(async move || stored::tinylinks(&ours).await.unwrap()),
        serve(async move || stored::by_hand(&theirs).await.unwrap()),
    ];
    (stores, addresses)
}

fn from_sqlite() {
    let client = Client { connections: 32, waiting: Waiting::Asleep, requests_a_turn: 1000 };
    let (_stores, sites) = serve_stored(SqliteSynchronous::Full);
    let lists = sites.map(|site| Load::of_route(site, list::PATH));
    compare("the list from SQLite", client, &lists);
    lists[0].print_memory(client);

    for synchronous in [SqliteSynchronous::Full, SqliteSynchronous::Normal] {
        let (_stores, sites) = serve_stored(synchronous);
        // With more at once, both would mostly sleep on SQLite's one lock.
        let client = Client { connections: 1, requests_a_turn: 200, ..client };
        compare(&format!("a form, synchronous {synchronous:?}"), client, &sites.map(Load::of_form));
    }
}

fn main() {
    without_a_database();
    from_sqlite();
}
