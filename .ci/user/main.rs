//! A user's crate, built outside the checkout. It knows `tinylinks` by the name `web`.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

mod policy;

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

fn site() -> web::Program<web::Page> {
    let room = |name: &str, is_open| policy::Room { name: name.to_owned(), is_open };
    let rooms = std::sync::Arc::<[_]>::from([room("Attic", false), room("Hall", true)]);
    web::tinylinks! {
        use policy::policy;
        extern use rooms;
        extern fun book(room: usize) -> string requires Open(room) { format!("Booked {room}") }

        #[route("/rooms/{id}")]
        fun room(id: usize) {
            must_be_open(id);
            <a href={href({ must_be_open(id); <p>{book(id)}</p> })}>"Book"</a>
        }
    }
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

    assert_eq!(site().visit("/rooms/0").unwrap().status(), 403);
    assert!(site().map().contains("requires Open(room)"));

    #[cfg(feature = "served")]
    {
        let link = |reply: String| reply.split('"').nth(1).unwrap().to_owned();
        let get = served(program);
        assert!(get(&format!("/{}", link(get("/")))).ends_with("<p>Hello, ADA 7</p>"));

        let get = served(site());
        assert!(get("/").ends_with("<ul><li>Attic</li><li>Hall</li></ul>"));
        assert!(get("/rooms/0").starts_with("HTTP/1.0 403"));
        assert!(get(&format!("/rooms/1{}", link(get("/rooms/1")))).ends_with("<p>Booked 1</p>"));
    }
}

/// Serves `program` on loopback, for as long as what it gives is kept. That gets a URL.
#[cfg(feature = "served")]
fn served(program: web::Program<web::Page>) -> impl Fn(&str) -> String {
    use std::io::{Read, Write};

    let runtime = tokio::runtime::Runtime::new().unwrap();
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let address = listener.local_addr().unwrap();
    let server = web::serve::Server::new(web::serve::Key::generate());
    let app = axum::Router::new().fallback_service(server.route(program));
    runtime.spawn(async { axum::serve(listener, app).await });

    move |url| {
        let _serving = &runtime;
        let (mut stream, mut reply) = (std::net::TcpStream::connect(address).unwrap(), String::new());
        write!(stream, "GET {url} HTTP/1.0\r\ncookie: tinylinks=AAAAAAAAAAAAAAAAAAAAAA\r\n\r\n").unwrap();
        stream.read_to_string(&mut reply).unwrap();
        reply
    }
}
