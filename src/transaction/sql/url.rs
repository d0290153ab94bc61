//! Reads a database's URL, so that no message can hold its password.
//!
//! A password with a `/` or a `?` in it, or a misplaced one, is taken for another part of the URL.
//! sqlx or the database would then quote that part.

use super::dialect::{Dialect, Options};

#[derive(Debug, thiserror::Error)]
enum BadUrl {
    #[error("the URL of this database must start with `{0}://`")]
    Scheme(&'static str),
    #[error(
        "the URL has an `@` or an `=` out of place; percent-encode any `/`, `?`, `#` or `@` inside \
         a password or a parameter, and start its parameters with `?`"
    )]
    Misplaced,
    #[error("the URL is not valid: {0}")]
    Invalid(String),
}

pub fn parse<DB: Dialect>(url: &str) -> sqlx::Result<Options<DB>> {
    screen(url, DB::URL_SCHEMES)
        .and_then(|()| url.parse().map_err(|error| BadUrl::Invalid(without_quotation(&error))))
        .map_err(|error| sqlx::Error::Configuration(error.into()))
}

fn screen(url: &str, schemes: &[&'static str]) -> Result<(), BadUrl> {
    // SQLite's may be a bare path, and has no password.
    let is_file = schemes.contains(&"sqlite");
    let rest = match url.split_once("://") {
        Some((scheme, rest)) if schemes.contains(&scheme) => rest,
        None if is_file => return Ok(()),
        _ => return Err(BadUrl::Scheme(schemes[0])),
    };
    let after_host = rest.find(['/', '?', '#']).map_or("", |end| &rest[end..]);
    let (path, query) = after_host.split_once('?').unwrap_or((after_host, ""));
    let mut parameters = query.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
    // sqlx logs each parameter that it does not know, with its value.
    let is_stray = |(name, value): (&str, &str)| {
        let is_login = matches!(name, "user" | "password");
        !is_login && (name.contains('@') || value.contains('@'))
    };
    let is_misplaced = path.contains(['@', '=']) || parameters.any(is_stray);
    if is_misplaced && !is_file { Err(BadUrl::Misplaced) } else { Ok(()) }
}

/// sqlx puts a value that it does not know in double quotes.
fn without_quotation(error: &sqlx::Error) -> String {
    let message = std::error::Error::source(error).unwrap_or(error).to_string();
    match (message.split_once('"'), message.rsplit_once('"')) {
        (Some((before, _)), Some((_, after))) => before.trim_end().to_owned() + after,
        _ => message,
    }
}
