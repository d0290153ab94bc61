//! One page that opens a token, and shows 13 rows and 3 sealed links: in tinylinks, and by hand.

use std::sync::Arc;

use aes_gcm_siv::aead::{Aead, Payload};
use aes_gcm_siv::{Aes256GcmSiv, KeyInit};
use axum::Router;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::response::IntoResponse;
use axum::routing::get;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use crate::table::{Rows, maud_markup, rows};

pub const COOKIE: &str = "tinylinks=AAAAAAAAAAAAAAAAAAAAAA";

pub fn tinylinks() -> Router {
    let rows = rows(13);
    let program = tinylinks::tinylinks! {
        extern fun rows() -> [(int, string)] = move || rows.to_vec();
        fun page(user, number, size) {
            <main>
                <h1>{user} " " {number}</h1>
                <table>{for ((id, name) <- rows()) { <tr><td>{id}</td><td>{name}</td></tr> }}</table>
                {for (step <- [1, 2, 3]) { <a href={href(page(user, number + step, size))}>{step}</a> }}
            </main>
        }
        page("Ada Lovelace", 0, 13)
    };
    Router::new().route("/", crate::sealing::server().route(program))
}

struct Site {
    cipher: Aes256GcmSiv,
    rows: Arc<Rows>,
}

struct Position {
    user: String,
    number: i64,
    size: i64,
}

impl Site {
    fn seal(&self, user: &str, number: i64, size: i64, cookie: &[u8]) -> String {
        let nonce: [u8; 12] = rand::random();
        let text = [&number.to_le_bytes(), &size.to_le_bytes(), user.as_bytes()].concat();
        let sealed =
            self.cipher.encrypt(&nonce.into(), Payload { msg: &text, aad: cookie }).unwrap();
        URL_SAFE_NO_PAD.encode([&nonce[..], &sealed].concat())
    }

    fn open(&self, token: &str, cookie: &[u8]) -> Option<Position> {
        let bytes = URL_SAFE_NO_PAD.decode(token).ok()?;
        let (nonce, sealed) = bytes.split_first_chunk::<12>()?;
        let text =
            self.cipher.decrypt(&(*nonce).into(), Payload { msg: sealed, aad: cookie }).ok()?;
        let (number, rest) = text.split_first_chunk()?;
        let (size, user) = rest.split_first_chunk()?;
        Some(Position {
            user: str::from_utf8(user).ok()?.to_owned(),
            number: i64::from_le_bytes(*number),
            size: i64::from_le_bytes(*size),
        })
    }
}

async fn page(
    State(site): State<Arc<Site>>,
    uri: Uri,
    headers: HeaderMap,
) -> Result<impl IntoResponse, StatusCode> {
    let cookie = headers.get(header::COOKIE).map_or(&[][..], |value| value.as_bytes());
    let Position { user, number, size } =
        match uri.query().and_then(|query| query.strip_prefix("_k=")) {
            Some(token) => site.open(token, cookie).ok_or(StatusCode::BAD_REQUEST)?,
            None => Position { user: "Ada Lovelace".to_owned(), number: 0, size: 13 },
        };
    let html = maud::html! {
        main {
            h1 { (user) " " (number) }
            (maud_markup(&site.rows.to_vec()))
            @for step in 1..=3 { a href={ "?_k=" (site.seal(&user, number + step, size, cookie)) } { (step) } }
        }
    };
    Ok(html_reply(html))
}

/// With the headers that tinylinks sends.
pub fn html_reply(html: maud::Markup) -> impl IntoResponse {
    let headers = [
        (header::CONTENT_TYPE, "text/html; charset=utf-8"),
        (header::CACHE_CONTROL, "private, no-cache"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    (
        headers.map(|(name, value)| (name, header::HeaderValue::from_static(value))),
        html.into_string(),
    )
}

pub fn by_hand() -> Router {
    let site = Site { cipher: Aes256GcmSiv::new(&[7; 32].into()), rows: rows(13) };
    Router::new().route("/", get(page)).with_state(Arc::new(site))
}

/// The targets of the links in `html`.
pub fn links(html: &str) -> impl Iterator<Item = &str> {
    html.split("href=\"").skip(1).filter_map(|rest| rest.split('"').next())
}
