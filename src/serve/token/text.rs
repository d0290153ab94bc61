//! A text that the server sends to itself by way of a browser.

use super::envelope::{Envelope, Format, random_nonce};
use crate::serve::settings::Settings;

/// A text opens only under the topic that it was sealed under.
pub(crate) struct Topic<'a>(pub &'a [u8]);

impl Topic<'_> {
    pub fn seal(&self, text: &str, settings: &Settings) -> String {
        let write = |plaintext: &mut Vec<u8>| {
            plaintext.extend(text.bytes());
            Ok(())
        };
        let (mut envelope, mut sealed) = (Envelope::new(Format::WholeProgram), String::new());
        // The cipher refuses only what is gigabytes long.
        _ = envelope.seal(&settings.key, random_nonce(), &self.binding(), write, &mut sealed);
        sealed
    }

    pub fn open(&self, sealed: &[u8], settings: &Settings) -> Option<String> {
        let mut envelope = Envelope::new(Format::WholeProgram);
        String::from_utf8(envelope.open(settings, sealed, &self.binding())?.to_vec()).ok()
    }

    /// No token's associated data starts with 0.
    fn binding(&self) -> Vec<u8> {
        [b"\0", self.0].concat()
    }
}
