//! Who may keep a reply, by the `Cache-Control` that its program set (RFC 9111, section 3).

use super::headers::{Headers, items};

/// Whether a shared cache may give a reply to other visitors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Caching {
    /// No. So it is where the program has set nothing.
    Private,
    /// It may, though the program has not asked for that, as with `max-age` alone.
    Unsaid,
    /// The program has asked for it.
    Public,
}

impl Caching {
    /// That of a reply with these headers.
    pub fn of(headers: &Headers) -> Caching {
        let Some(value) = headers.get("cache-control") else { return Caching::Private };
        let is_public = items(value).any(|item| {
            let name = item.split_once('=').map_or(item, |(name, _)| name.trim_ascii());
            name.eq_ignore_ascii_case("public") || name.eq_ignore_ascii_case("s-maxage")
        });
        // `private="…"` keeps back only the headers that it names, and those may have any name.
        let is_private = value.split('"').step_by(2).flat_map(items).any(|item| {
            item.eq_ignore_ascii_case("private") || item.eq_ignore_ascii_case("no-store")
        });
        match (is_public, is_private) {
            (true, _) => Caching::Public,
            (false, true) => Caching::Private,
            (false, false) => Caching::Unsaid,
        }
    }
}
