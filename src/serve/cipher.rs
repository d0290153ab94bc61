//! The envelope of all that is sealed: a format, a nonce, the encrypted text and its tag, in base64.

use aes_gcm_siv::AeadInOut;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use tinylinks_core::__private::Fault;

use super::Key;
use super::server::Settings;

pub(super) const VERSION: u8 = 1;
const NONCE: usize = 12;
const TAG: usize = 16;

pub(super) type Nonce = [u8; NONCE];

/// A buffer that serves for one text after another.
pub(super) struct Envelope(Vec<u8>);

impl Envelope {
    pub fn new() -> Envelope {
        Envelope(Vec::with_capacity(128))
    }

    /// Seals what `write` appends, and appends the result to `out`.
    pub fn seal(
        &mut self,
        key: &Key,
        nonce: Nonce,
        binding: &[u8],
        write: impl FnOnce(&mut Vec<u8>) -> Result<(), Fault>,
        out: &mut String,
    ) -> Result<(), Fault> {
        let buffer = &mut self.0;
        buffer.clear();
        buffer.push(VERSION);
        buffer.extend_from_slice(&nonce);
        write(buffer)?;
        let plaintext = &mut buffer[1 + NONCE..];
        let tag = key.0.encrypt_inout_detached(&nonce.into(), binding, plaintext.into());
        // The cipher refuses only what is gigabytes long.
        buffer.extend_from_slice(&tag.map_err(|_| Fault::Memory)?);
        URL_SAFE_NO_PAD.encode_string(buffer, out);
        Ok(())
    }

    /// The plaintext, if one of the server's keys sealed it with this binding.
    pub fn open(&mut self, settings: &Settings, sealed: &[u8], binding: &[u8]) -> Option<&[u8]> {
        let mut keys = std::iter::once(&settings.key).chain(&settings.other_keys);
        // Decoded for each key, as a failed attempt may leave the buffer changed.
        let opens = keys.any(|key| {
            self.decode(sealed).is_some_and(|(nonce, text, tag)| {
                key.0
                    .decrypt_inout_detached(&nonce.into(), binding, text.into(), &tag.into())
                    .is_ok()
            })
        });
        opens.then(|| &self.0[1 + NONCE..self.0.len() - TAG])
    }

    pub fn is_well_formed(&mut self, sealed: &[u8]) -> bool {
        self.decode(sealed).is_some()
    }

    fn decode(&mut self, sealed: &[u8]) -> Option<(Nonce, &mut [u8], [u8; TAG])> {
        self.0.clear();
        URL_SAFE_NO_PAD.decode_vec(sealed, &mut self.0).ok()?;
        let (&mut VERSION, rest) = self.0.split_first_mut()? else { return None };
        let (nonce, rest) = rest.split_first_chunk_mut()?;
        let (text, tag) = rest.split_last_chunk_mut()?;
        Some((*nonce, text, *tag))
    }
}
