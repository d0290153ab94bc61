//! A cookie that says which session a first page was given, and when.
//!
//! Its name is its own, so it is still there when another first page has replaced the session cookie.

use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use http::HeaderMap;
use tinylinks_core::__private::Wire;

use super::envelope::{Envelope, Format, Nonce, random_nonce};
use super::session::Session;
use crate::serve::settings::{Cookie, Settings};

/// No token's associated data starts with 0, so neither opens as the other.
const BINDING: &[u8] = b"\0receipt";

/// How the nonces of a first page's tokens and of its receipt all begin.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Mark([u8; 5]);

impl Mark {
    /// The format and the mark are this many characters of base64.
    const TEXT: usize = 8;

    pub fn generate() -> Mark {
        Mark(rand::random())
    }

    /// That of a token or a receipt, whatever its format.
    fn of(sealed: &[u8]) -> Option<Mark> {
        let bytes = URL_SAFE_NO_PAD.decode(sealed.get(..Mark::TEXT)?).ok()?;
        Some(Mark(*bytes.last_chunk()?))
    }

    pub fn nonce(self) -> Nonce {
        let mut nonce = random_nonce();
        nonce[..self.0.len()].copy_from_slice(&self.0);
        nonce
    }
}

/// A receipt as it travels. Its cookie's name ends with its mark.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct SealedReceipt<'a> {
    mark: &'a [u8],
    text: &'a [u8],
}

pub(super) struct Receipt<'a> {
    pub sealed: SealedReceipt<'a>,
    pub session: Session,
    /// Since 1970.
    pub issued: Duration,
}

impl<'a> SealedReceipt<'a> {
    pub fn all(request: &'a HeaderMap, cookie: Cookie) -> impl Iterator<Item = Self> {
        cookie.sent(request).filter_map(|rest| {
            let (mark, rest) = rest.strip_prefix(b"-")?.split_at_checked(Mark::TEXT)?;
            let text = rest.strip_prefix(b"=")?;
            text.starts_with(mark).then_some(SealedReceipt { mark, text })
        })
    }

    pub fn open(self, settings: &Settings) -> Option<Receipt<'a>> {
        let mut envelope = Envelope::new(Format::WholeProgram);
        let (id, mut rest) = envelope.open(settings, self.text, BINDING)?.split_first_chunk()?;
        let issued = Duration::from_micros(u64::read(&mut rest)?);
        Some(Receipt { sealed: self, session: Session(*id), issued })
    }

    pub fn remove(self, cookie: Cookie, reply: &mut HeaderMap) {
        cookie.set(format_args!("-{}=; Max-Age=0", String::from_utf8_lossy(self.mark)), reply);
    }
}

impl Receipt<'_> {
    pub fn issue(settings: &Settings, session: Session, mark: Mark, reply: &mut HeaderMap) {
        let write = |plaintext: &mut Vec<u8>| {
            plaintext.extend(session.0);
            (settings.since_1970().as_micros() as u64).write(plaintext);
            Ok(())
        };
        let mut text = String::new();
        let mut envelope = Envelope::new(Format::WholeProgram);
        if envelope.seal(&settings.key, mark.nonce(), BINDING, write, &mut text).is_ok() {
            settings.cookie.set(format_args!("-{}={text}", &text[..Mark::TEXT]), reply);
        }
    }

    /// Whether `token` is from the very page that this came with.
    pub fn covers(&self, token: &[u8]) -> bool {
        Mark::of(token).is_some_and(|mark| Some(mark) == Mark::of(self.sealed.mark))
    }
}
