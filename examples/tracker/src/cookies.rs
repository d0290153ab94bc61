//! The tracker's own cookies.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use tower_cookies::cookie::SameSite;
use tower_cookies::cookie::time::Duration;
use tower_cookies::{Cookie, Cookies};

#[derive(Clone, Copy)]
pub struct Kind {
    name: &'static str,
    pub life: Duration,
}

/// The id of a login.
pub const LOGIN: Kind = Kind { name: "tracker", life: Duration::days(14) };
/// What the last form did, on its way to the next page.
pub const NOTICE: Kind = Kind { name: "tracker-notice", life: Duration::minutes(1) };

/// Those of one request, with the changes that its reply will make.
#[derive(Clone, Default)]
pub struct Jar {
    pub cookies: Cookies,
    pub https: bool,
}

impl Jar {
    pub fn get(&self, kind: Kind) -> Option<String> {
        self.cookies.get(&self.name(kind)).map(|cookie| cookie.value().to_owned())
    }

    pub fn set(&self, kind: Kind, value: &str) {
        self.cookies.add(self.cookie(kind, value));
    }

    /// A browser ignores the removal of a `__Host-` cookie unless that has its attributes too.
    pub fn take(&self, kind: Kind) -> Option<String> {
        self.get(kind).inspect(|_| self.cookies.remove(self.cookie(kind, "")))
    }

    fn name(&self, kind: Kind) -> String {
        format!("{}{}", if self.https { "__Host-" } else { "" }, kind.name)
    }

    fn cookie(&self, kind: Kind, value: &str) -> Cookie<'static> {
        Cookie::build((self.name(kind), utf8_percent_encode(value, NON_ALPHANUMERIC).to_string()))
            .path("/")
            .max_age(kind.life)
            .http_only(true)
            .secure(self.https)
            .same_site(SameSite::Lax)
            .build()
    }
}
