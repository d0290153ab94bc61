//! A site of 30 routes, each of which checks who is asking and then shows 13 rows: in tinylinks, and by hand.
//!
//! The program has 30 extern functions that share one store, and is built anew for each request.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Path, Request, State};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use tinylinks::serve::Server;
use tinylinks::{Page, Program};

use crate::list::MEMBER;
use crate::site::html_reply;
use crate::structs::{Item, maud_markup, rows};

/// The page that is measured.
pub const PATH: &str = "/page17/7";
pub const USER_HEADER: &str = "x-user";

struct Store {
    items: Arc<Vec<Item>>,
    server: Server,
}

impl Store {
    fn new() -> Arc<Store> {
        Arc::new(Store { items: rows(13), server: crate::sealing::server() })
    }

    fn is_member(&self, user: &str, project: i64) -> bool {
        user == MEMBER && project < 100
    }

    fn items(&self, _project: i64) -> Vec<Item> {
        self.items.to_vec()
    }
}

/// Stands for a login, which would cost both sites the same.
pub fn user(headers: &HeaderMap) -> &str {
    headers.get(USER_HEADER).and_then(|user| user.to_str().ok()).unwrap_or_default()
}

macro_rules! sites {
    ($(($page:ident $items:ident $path:tt))*) => {
        fn program(store: &Arc<Store>, user: &str) -> Program<Page> {
            tinylinks::tinylinks! {
                predicate Member(project: int) per request;
                extern use store;
                extern struct Item { id: int, name: string }
                extern var user: string = user.to_owned();
                #[only(member)]
                extern fun is_member(user: string, project: int) -> bool { store.is_member(&user, project) }
                $(extern fun $items(project: int) -> [Item] requires Member(project) { store.items(project) })*

                fun member(project) {
                    if !is_member(user, project) { abort(403, <p>"Members only"</p>) }
                    event Member(project);
                }

                fun shown(project, items) {
                    <main>
                        <h1>{user} " " {project}</h1>
                        <table>{for (item <- items) { <tr><td>{item.id}</td><td>{item.name}</td></tr> }}</table>
                    </main>
                }

                #[route("/")]
                fun home() { <p>"Home"</p> }
                $(#[route($path)] fun $page(id: int) { member(id); shown(id, $items(id)) })*
            }
        }

        pub fn by_hand() -> Router {
            let home = Router::new().route("/", get(async || html_reply(maud::html! { p { "Home" } })));
            home$(.route($path, get(page)))*.with_state(Store::new())
        }
    };
}

sites! {
    (page0 items0 "/page0/{id}") (page1 items1 "/page1/{id}") (page2 items2 "/page2/{id}")
    (page3 items3 "/page3/{id}") (page4 items4 "/page4/{id}") (page5 items5 "/page5/{id}")
    (page6 items6 "/page6/{id}") (page7 items7 "/page7/{id}") (page8 items8 "/page8/{id}")
    (page9 items9 "/page9/{id}") (page10 items10 "/page10/{id}") (page11 items11 "/page11/{id}")
    (page12 items12 "/page12/{id}") (page13 items13 "/page13/{id}") (page14 items14 "/page14/{id}")
    (page15 items15 "/page15/{id}") (page16 items16 "/page16/{id}") (page17 items17 "/page17/{id}")
    (page18 items18 "/page18/{id}") (page19 items19 "/page19/{id}") (page20 items20 "/page20/{id}")
    (page21 items21 "/page21/{id}") (page22 items22 "/page22/{id}") (page23 items23 "/page23/{id}")
    (page24 items24 "/page24/{id}") (page25 items25 "/page25/{id}") (page26 items26 "/page26/{id}")
    (page27 items27 "/page27/{id}") (page28 items28 "/page28/{id}")
}

pub fn tinylinks() -> Router {
    async fn serve(State(store): State<Arc<Store>>, request: Request) -> Response {
        store.server.respond(&program(&store, user(request.headers())), request).await
    }

    Router::new().fallback(serve).with_state(Store::new())
}

async fn page(State(store): State<Arc<Store>>, Path(id): Path<i64>, request: Request) -> Response {
    let user = user(request.headers());
    if !store.is_member(user, id) {
        return (StatusCode::FORBIDDEN, html_reply(maud::html! { p { "Members only" } }))
            .into_response();
    }
    html_reply(maud::html! { main { h1 { (user) " " (id) } (maud_markup(&store.items(id))) } })
        .into_response()
}
