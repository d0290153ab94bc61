//! Sealing a closure, and opening it. `docs/serving.md` gives the format, which must not change.

use aes_gcm_siv::AeadInOut;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use tinylinks_core::__private::{Fault, Meter, Script, Target, Wire, write_bytes};

use super::Failure;
use super::address::Address;
use super::server::Settings;
use super::session::Session;

const VERSION: u8 = 1;
const NONCE: usize = 12;
const TAG: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Link,
    Form,
}

impl Kind {
    pub fn of(target: &Target) -> Kind {
        if target.is_form() { Kind::Form } else { Kind::Link }
    }
}

/// Seals and opens the tokens of one request.
pub(super) struct Sealer<'a> {
    settings: &'a Settings,
    script: &'a Script,
    session: Session,
    /// The associated data. What follows `shared` depends on the kind of token.
    binding: Vec<u8>,
    shared: usize,
    now: u64,
    /// When the first page of this chain was served.
    began: u64,
    buffer: Vec<u8>,
}

impl<'a> Sealer<'a> {
    pub fn new(
        settings: &'a Settings,
        script: &'a Script,
        address: &Address,
        context: &[u8],
        session: Session,
    ) -> Self {
        let mut binding = Vec::with_capacity(128);
        binding.push(VERSION);
        binding.extend(script.code().fingerprint());
        address.write_binding(&mut binding);
        write_bytes(context, &mut binding);
        let now = settings.now();
        Sealer {
            settings,
            script,
            session,
            shared: binding.len(),
            binding,
            now,
            began: now,
            buffer: Vec::with_capacity(128),
        }
    }

    fn bind(&mut self, kind: Kind) {
        self.binding.truncate(self.shared);
        self.binding.push(kind as u8);
        if kind == Kind::Form || !self.settings.shareable_links {
            self.binding.extend_from_slice(&self.session.0);
        }
    }

    /// Appends the token for `target` to `out`, and gives its length.
    pub fn seal(
        &mut self,
        target: &Target,
        meter: &mut Meter,
        out: &mut String,
    ) -> Result<usize, Fault> {
        self.bind(Kind::of(target));
        let nonce: [u8; NONCE] = rand::random();
        let buffer = &mut self.buffer;
        buffer.clear();
        buffer.push(VERSION);
        buffer.extend_from_slice(&nonce);
        self.now.write(buffer);
        self.now.saturating_sub(self.began).write(buffer);
        self.script.save(target, buffer, meter)?;
        let plaintext = &mut buffer[1 + NONCE..];
        let sealed = self.settings.key.0.encrypt_inout_detached(
            &nonce.into(),
            &self.binding,
            plaintext.into(),
        );
        // The cipher refuses only what is gigabytes long.
        buffer.extend_from_slice(&sealed.map_err(|_| Fault::Memory)?);
        let start = out.len();
        URL_SAFE_NO_PAD.encode_string(buffer, out);
        Ok(out.len() - start)
    }

    /// Tokens that are sealed afterwards continue this one's chain.
    pub fn open(&mut self, kind: Kind, token: &str) -> Result<Target, Failure> {
        let (issued, began, target) = self.unseal(kind, token).ok_or(Failure::BadToken)?;
        let is_over =
            |since: u64, life: std::time::Duration| self.now.saturating_sub(since) > life.as_secs();
        if is_over(issued, self.settings.token_life) || is_over(began, self.settings.chain_life) {
            return Err(Failure::Expired);
        }
        self.began = began;
        Ok(target)
    }

    fn unseal(&mut self, kind: Kind, token: &str) -> Option<(u64, u64, Target)> {
        self.bind(kind);
        for key in std::iter::once(&self.settings.key).chain(&self.settings.other_keys) {
            // Decoded for each key, as a failed attempt may leave the buffer changed.
            self.buffer.clear();
            URL_SAFE_NO_PAD.decode_vec(token, &mut self.buffer).ok()?;
            let (&mut VERSION, rest) = self.buffer.split_first_mut()? else { return None };
            let (nonce, rest) = rest.split_first_chunk_mut::<NONCE>()?;
            let (text, tag) = rest.split_last_chunk_mut::<TAG>()?;
            if key
                .0
                .decrypt_inout_detached(
                    &(*nonce).into(),
                    &self.binding,
                    (&mut *text).into(),
                    &(*tag).into(),
                )
                .is_ok()
            {
                let plaintext = &mut &*text;
                let issued = u64::read(plaintext)?;
                let began = issued.checked_sub(u64::read(plaintext)?)?;
                let target =
                    self.script.restore(plaintext).filter(|target| Kind::of(target) == kind)?;
                return Some((issued, began, target));
            }
        }
        None
    }
}
