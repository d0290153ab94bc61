//! Sealing a closure, and opening it.

use tinylinks_core::__private::{Fault, Meter, Script, Target, Wire};

use super::binding::{Binding, Kind, Reading};
use super::envelope::{Envelope, Format};
use super::session::Session;
use super::visitor::Visitor;
use crate::serve::failure::Failure;
use crate::serve::request::Address;
use crate::serve::settings::Settings;

struct Opened {
    issued: u64,
    began: u64,
    /// `None` if the program does not have all of its code.
    target: Option<Target>,
}

impl Opened {
    fn read(script: &Script, mut plaintext: &[u8]) -> Option<Opened> {
        let issued = u64::read(&mut plaintext)?;
        let began = issued.checked_sub(u64::read(&mut plaintext)?)?;
        Some(Opened { issued, began, target: script.restore(plaintext) })
    }
}

/// Seals and opens the tokens of one request.
pub(crate) struct Sealer<'a> {
    settings: &'a Settings,
    script: &'a Script,
    address: &'a Address<'a>,
    context: &'a [u8],
    visitor: &'a Visitor<'a>,
    binding: Binding,
    /// In seconds since 1970.
    pub now: u64,
    /// When the first page of this chain was served.
    began: u64,
    envelope: Envelope,
}

impl<'a> Sealer<'a> {
    pub fn new(
        settings: &'a Settings,
        script: &'a Script,
        address: &'a Address,
        context: &'a [u8],
        visitor: &'a Visitor,
    ) -> Self {
        let reading = Reading::Lenient(&settings.ignored_parameters);
        let binding = Binding::new(script, address, reading, context);
        let (now, envelope) = (settings.now(), Envelope::new(Format::of(script)));
        Sealer { settings, script, address, context, visitor, binding, now, began: now, envelope }
    }

    fn is_bound_to_session(&self, kind: Kind) -> bool {
        kind == Kind::Form || !self.settings.shareable_links
    }

    /// Appends the token for `target` to `out`, and gives its length.
    pub fn seal(
        &mut self,
        target: &Target,
        meter: &mut Meter,
        out: &mut String,
    ) -> Result<usize, Fault> {
        let (kind, start) = (Kind::of(target), out.len());
        let session = self.is_bound_to_session(kind).then_some(self.visitor.session);
        let write = |plaintext: &mut Vec<u8>| {
            self.now.write(plaintext);
            self.now.saturating_sub(self.began).write(plaintext);
            self.script.save(target, plaintext, meter)
        };
        let binding = self.binding.of(kind, session);
        self.envelope.seal(&self.settings.key, self.visitor.nonce(), binding, write, out)?;
        Ok(out.len() - start)
    }

    /// Gives what it holds, and when it expires. Tokens that are sealed afterwards continue its chain.
    pub fn open(&mut self, kind: Kind, token: &[u8]) -> Result<(Target, u64), Failure> {
        let session = self.is_bound_to_session(kind).then(|| self.visitor.session_for(token));
        if session.is_some() && self.visitor.is_new() && self.envelope.is_well_formed(token) {
            return Err(Failure::NoCookie { name: self.settings.cookie.name() });
        }
        let Opened { issued, began, target } =
            self.unseal(kind, session, token).ok_or(Failure::BadToken)?;
        let is_over =
            |since: u64, life: std::time::Duration| self.now.saturating_sub(since) > life.as_secs();
        if is_over(issued, self.settings.token_life) || is_over(began, self.settings.chain_life) {
            return Err(Failure::Expired);
        }
        self.began = began;
        let expires = issued.saturating_add(self.settings.token_life.as_secs());
        let opened =
            target.filter(|target| Kind::of(target) == kind).map(|target| (target, expires));
        opened.ok_or(match Format::of(self.script) {
            Format::WholeProgram => Failure::BadToken,
            Format::ReachableCode => Failure::CodeChanged,
        })
    }

    fn unseal(&mut self, kind: Kind, session: Option<Session>, token: &[u8]) -> Option<Opened> {
        let mut attempt = |binding: &mut Binding| {
            let plaintext = self.envelope.open(self.settings, token, binding.of(kind, session))?;
            Opened::read(self.script, plaintext)
        };
        attempt(&mut self.binding).or_else(|| {
            // Most URLs read alike in every way, and then there is nothing more to try.
            let mut tried = self.binding.shared().to_vec();
            Reading::earlier(Format::of(self.script), &self.settings.ignored_parameters).find_map(
                |reading| {
                    let mut binding =
                        Binding::new(self.script, self.address, reading, self.context);
                    let is_new = std::mem::replace(&mut tried, binding.shared().to_vec())
                        != binding.shared();
                    if is_new { attempt(&mut binding) } else { None }
                },
            )
        })
    }
}
