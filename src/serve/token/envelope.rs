//! The envelope of all that is sealed: a format, a nonce, the encrypted text and its tag, in base64.

use aes_gcm_siv::AeadInOut;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use tinylinks_core::__private::{Fault, Script};

use crate::serve::settings::{Key, Settings};

const NONCE: usize = 12;
const TAG: usize = 16;

pub(super) type Nonce = [u8; NONCE];

pub(super) fn random_nonce() -> Nonce {
    // `rand::random` would draw a word for each byte.
    let mut nonce = [0; NONCE];
    rand::fill(&mut nonce);
    nonce
}

/// The first byte of what is sealed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    /// For a token, the whole program must be the same. Receipts have this too.
    WholeProgram = 1,
    /// The code that its closures can reach must be the same.
    ReachableCode = 2,
}

impl Format {
    /// That of the tokens of `script`.
    pub fn of(script: &Script) -> Format {
        if script.code().names_by_hash() { Format::ReachableCode } else { Format::WholeProgram }
    }
}

/// A buffer that serves for one text after another.
pub(super) struct Envelope {
    format: Format,
    buffer: Vec<u8>,
}

impl Envelope {
    pub fn new(format: Format) -> Envelope {
        Envelope { format, buffer: Vec::with_capacity(128) }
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
        let buffer = &mut self.buffer;
        buffer.clear();
        buffer.push(self.format as u8);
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
        opens.then(|| &self.buffer[1 + NONCE..self.buffer.len() - TAG])
    }

    pub fn is_well_formed(&mut self, sealed: &[u8]) -> bool {
        self.decode(sealed).is_some()
    }

    fn decode(&mut self, sealed: &[u8]) -> Option<(Nonce, &mut [u8], [u8; TAG])> {
        self.buffer.clear();
        URL_SAFE_NO_PAD.decode_vec(sealed, &mut self.buffer).ok()?;
        let (_, rest) =
            self.buffer.split_first_mut().filter(|split| *split.0 == self.format as u8)?;
        let (nonce, rest) = rest.split_first_chunk_mut()?;
        let (text, tag) = rest.split_last_chunk_mut()?;
        Some((*nonce, text, *tag))
    }
}
