//! A user's crate, built outside the checkout. It knows `tinylinks` by the name `web`.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

macro_rules! greeting {
    ($text:literal, $times:expr, $name:expr) => {
        web::tinylinks! {
            extern var name: string = $name;
            extern fun shout(text: string) -> string requires Allowed(text) = |text| text.to_uppercase();
            extern fun pairs() -> [(int, option<bool>)] = || vec![(1, None)];
            event Allowed(name);
            href(<p>$text {shout(name)} " " {$times * 2 + length(pairs())}</p>)
        }
    };
}

fn main() {
    let program = greeting!("Hello, ", 1 + 2, String::from("ada"));
    let page = program.run().unwrap().into_value();
    assert_eq!(page.links()[0].follow().unwrap().to_string(), "<p>Hello, ADA 7</p>");

    let direct = web::tinylinks! {
        extern var base: int = 40;
        extern fun add(a: int, b: int) -> int = |a, b| a + b;
        add(base, 2)
    };
    assert_eq!(direct.run().unwrap().into_value(), 42);

    #[cfg(feature = "served")]
    assert!(served(program).ends_with("<p>Hello, ADA 7</p>"));
}

/// Serves `program` on loopback, and follows its link.
#[cfg(feature = "served")]
fn served(program: web::Program<web::Page>) -> String {
    use std::io::{Read, Write};

    let runtime = tokio::runtime::Runtime::new().unwrap();
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let address = listener.local_addr().unwrap();
    let server = web::serve::Server::new(web::serve::Key::generate());
    let app = axum::Router::new().route("/", server.route(program));
    runtime.spawn(async { axum::serve(listener, app).await });

    let get = |query: &str| {
        let (mut stream, mut reply) = (std::net::TcpStream::connect(address).unwrap(), String::new());
        write!(stream, "GET /{query} HTTP/1.0\r\ncookie: tinylinks=AAAAAAAAAAAAAAAAAAAAAA\r\n\r\n").unwrap();
        stream.read_to_string(&mut reply).unwrap();
        reply
    };
    get(get("").split('"').nth(1).unwrap())
}
