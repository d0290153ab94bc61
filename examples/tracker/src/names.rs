//! The names of users and projects. Each has its own type, and is safe in a path.

use std::fmt;
use std::str::FromStr;

/// The text does not keep the rule for names.
#[derive(Debug)]
pub struct BadName;

impl fmt::Display for BadName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Use 2 to 30 letters from a to z, digits or hyphens.")
    }
}

impl std::error::Error for BadName {}

/// In lower case, so that no name differs from another only by its capitals.
fn normalise(text: &str) -> Result<String, BadName> {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'-';
    let is_valid = (2..=30).contains(&text.len()) && text.bytes().all(is_allowed);
    is_valid.then(|| text.to_ascii_lowercase()).ok_or(BadName)
}

macro_rules! name_type {
    ($name:ident) => {
        #[derive(Debug, sqlx::Type)]
        #[sqlx(transparent)]
        pub struct $name(String);

        impl FromStr for $name {
            type Err = BadName;

            fn from_str(text: &str) -> Result<$name, BadName> {
                normalise(text).map($name)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

name_type!(Username);
name_type!(Slug);

tinylinks::module! { names {
    #![unguarded("it only reads its argument")]
    extern type Username;
    extern type Slug;

    extern fun parse_username(text: string) -> result<Username, string> {
        text.trim().parse().map_err(|error: BadName| error.to_string())
    }
    extern fun parse_slug(text: string) -> result<Slug, string> {
        text.trim().parse().map_err(|error: BadName| error.to_string())
    }
} }
