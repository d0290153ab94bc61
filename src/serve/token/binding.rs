//! The associated data of a token: all that must be the same for it to open.

use std::borrow::Cow;

use tinylinks_core::__private::{Script, Target, respelled, write_bytes};

use super::envelope::Format;
use super::session::Session;
use super::tracking;
use crate::serve::request::Address;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Link,
    Form,
}

impl Kind {
    pub fn of(target: &Target) -> Kind {
        if target.is_form() { Kind::Form } else { Kind::Link }
    }
}

pub(super) struct Binding {
    bytes: Vec<u8>,
    /// What follows this many bytes depends on the token.
    shared: usize,
}

impl Binding {
    pub fn new(script: &Script, address: &Address, reading: Reading, context: &[u8]) -> Binding {
        let (mut bytes, format) = (Vec::with_capacity(128), Format::of(script));
        bytes.push(format as u8);
        match format {
            Format::WholeProgram => bytes.extend(script.code().fingerprint()),
            Format::ReachableCode => write_bytes(script.crate_name().as_bytes(), &mut bytes),
        }
        reading.write(address, format, &mut bytes);
        write_bytes(context, &mut bytes);
        Binding { shared: bytes.len(), bytes }
    }

    /// What all the tokens of a request have in common.
    pub fn shared(&self) -> &[u8] {
        &self.bytes[..self.shared]
    }

    pub fn of(&mut self, kind: Kind, session: Option<Session>) -> &[u8] {
        self.bytes.truncate(self.shared);
        self.bytes.push(kind as u8);
        if let Some(session) = session {
            self.bytes.extend_from_slice(&session.0);
        }
        &self.bytes
    }
}

/// How much of a URL a token is bound to.
#[derive(Clone, Copy)]
pub(super) enum Reading<'a> {
    /// Any spelling of the path, and neither the common tracking parameters nor these.
    Lenient(&'a [String]),
    /// Format 1 opens this too: the path as it is spelled, and nearly every parameter.
    Strict,
}

impl<'a> Reading<'a> {
    /// How tokens were sealed before each of `ignored` was added, and before that.
    pub fn earlier(format: Format, ignored: &'a [String]) -> impl Iterator<Item = Reading<'a>> {
        let fewer = (0..ignored.len()).rev().map(|count| Reading::Lenient(&ignored[..count]));
        fewer.chain((format == Format::WholeProgram).then_some(Reading::Strict))
    }

    fn path(self, path: &str) -> Cow<'_, str> {
        match self {
            Reading::Lenient(_) => respelled(path),
            Reading::Strict => path.into(),
        }
    }

    fn ignores(self, name: &[u8]) -> bool {
        match self {
            Reading::Lenient(added) => tracking::is_ignored(name, added),
            Reading::Strict => tracking::was_always_ignored(name),
        }
    }

    /// Parameters count as they decode, since a browser may spell them anew.
    fn write(self, address: &Address, format: Format, out: &mut Vec<u8>) {
        write_bytes(self.path(address.path).as_bytes(), out);
        let mut bound: Vec<_> =
            address.decoded_parameters().filter(|(name, _)| !self.ignores(name)).collect();
        if format == Format::ReachableCode {
            // The sort is stable, since the order of repeats is that of a list.
            bound.sort_by(|one, other| one.0.cmp(&other.0));
        }
        for (name, value) in bound {
            out.push(1);
            write_bytes(&name, out);
            write_bytes(&value, out);
        }
        out.push(0);
    }
}
