//! The secret that seals tokens.

use std::fmt;
use std::str::FromStr;

use aes_gcm_siv::{Aes256GcmSiv, KeyInit};

/// A 256-bit secret. Whoever has it can forge links, and so break what the checker proved.
///
/// It parses from 64 hex digits, such as `openssl rand -hex 32` prints.
#[derive(Clone)]
pub struct Key(pub(crate) Aes256GcmSiv);

impl Key {
    /// From bytes that a secure random generator made.
    pub fn from_bytes(bytes: [u8; 32]) -> Key {
        Key(Aes256GcmSiv::new(&bytes.into()))
    }

    /// A random key. Links that it seals end with the process.
    pub fn generate() -> Key {
        Key::from_bytes(rand::random())
    }
}

/// The text of a [`Key`] was not 64 hex digits.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a key must be 64 hex digits")]
#[non_exhaustive]
pub struct ParseKeyError;

impl FromStr for Key {
    type Err = ParseKeyError;

    /// White space around the digits is ignored.
    fn from_str(text: &str) -> Result<Key, ParseKeyError> {
        hex::FromHex::from_hex(text.trim()).map(Key::from_bytes).map_err(|_| ParseKeyError)
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Key(..)")
    }
}
