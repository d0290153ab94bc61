//! What can be set from outside.

use std::env::{self, VarError};
use std::error::Error;
use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::Context;
use tinylinks::serve::Key;

/// How a tracker is run. Each field has an environment variable.
#[derive(Clone, Debug)]
pub struct Settings {
    /// `TRACKER_ADDRESS`: where it listens.
    pub address: SocketAddr,
    /// `TRACKER_DATABASE`: the SQLite file, which is made if it is missing.
    pub database: PathBuf,
    /// `TRACKER_KEY`: what seals forms, in place of the key that the database keeps.
    pub key: Option<Key>,
    /// `TRACKER_HTTPS`: whether a proxy serves it over HTTPS, so that cookies can be `Secure`.
    pub https: bool,
    /// `TRACKER_PROXY`: whether a proxy puts each client's address last in `X-Forwarded-For`.
    pub proxy: bool,
    /// `TRACKER_SAMPLES`: whether a new database gets sample accounts and projects.
    pub samples: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            address: (Ipv4Addr::LOCALHOST, 3000).into(),
            database: "tracker.sqlite".into(),
            key: None,
            https: false,
            proxy: false,
            samples: true,
        }
    }
}

impl Settings {
    /// The defaults, with whatever the environment sets. An error names the variable.
    pub fn from_environment() -> anyhow::Result<Settings> {
        let default = Settings::default();
        Ok(Settings {
            address: variable("TRACKER_ADDRESS")?.unwrap_or(default.address),
            database: variable("TRACKER_DATABASE")?.unwrap_or(default.database),
            key: variable("TRACKER_KEY")?,
            https: variable("TRACKER_HTTPS")?.unwrap_or(default.https),
            proxy: variable("TRACKER_PROXY")?.unwrap_or(default.proxy),
            samples: variable("TRACKER_SAMPLES")?.unwrap_or(default.samples),
        })
    }
}

fn variable<T>(name: &str) -> anyhow::Result<Option<T>>
where
    T: FromStr<Err: Error + Send + Sync + 'static>,
{
    match env::var(name) {
        Ok(text) if text.is_empty() => anyhow::bail!("{name} is empty"),
        Ok(text) => text.parse().map(Some).with_context(|| format!("{name} is not valid")),
        Err(VarError::NotPresent) => Ok(None),
        Err(VarError::NotUnicode(_)) => anyhow::bail!("{name} is not UTF-8"),
    }
}
