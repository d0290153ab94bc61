use tinylinks::serve::{Key, Server};

fn main() {
    let number = tinylinks::tinylinks! { 1 + 1 };
    let _: axum::routing::MethodRouter = Server::new(Key::generate()).route(number);
}
