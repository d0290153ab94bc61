//! Header fields, as RFC 9110 has them in its section 5.

use smol_str::{SmolStr, StrExt};

use crate::concrete::failure::BadHeader;

/// What a run may set in all. Clients and proxies take little more, and many take less.
const MOST_BYTES: usize = 32 << 10;

/// These frame the message, or say what its bytes are and where it leads.
const OWNED: [&str; 12] = [
    "connection",
    "content-encoding",
    "content-length",
    "content-type",
    "keep-alive",
    "location",
    "proxy-connection",
    "te",
    "trailer",
    "transfer-encoding",
    "upgrade",
    "x-content-type-options",
];

/// Names are in lower case. Each is there once, but for `set-cookie`.
#[derive(Clone, Debug, Default)]
pub struct Headers(Vec<(SmolStr, String)>);

impl Headers {
    /// The first of that name, in any case of letters.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|line| line.0.eq_ignore_ascii_case(name)).map(|line| line.1)
    }

    /// Each name and value, in order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Joins it to any earlier one of its name.
    pub(crate) fn add(&mut self, name: &str, value: &str) {
        let name = name.to_ascii_lowercase_smolstr();
        match self.0.iter_mut().find(|line| line.0 == name) {
            Some((_, all)) => all.extend([if name == "cookie" { "; " } else { ", " }, value]),
            None => self.0.push((name, value.to_owned())),
        }
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.0.retain(|line| line.0 != name);
    }

    /// `setHeader`
    pub(crate) fn set(&mut self, name: &str, value: &str) -> Result<(), BadHeader> {
        check_name(name)?;
        let (name, value) = (name.to_ascii_lowercase_smolstr(), value.trim_matches([' ', '\t']));
        if value.bytes().any(|byte| byte.is_ascii_control() && byte != b'\t') {
            return Err(BadHeader::Value(name));
        }
        let is_same = |item: &str| item.eq_ignore_ascii_case(value);
        match name.as_str() {
            owned if OWNED.contains(&owned) => return Err(BadHeader::Owned(name)),
            "set-cookie" => self.0.push((name, value.to_owned())),
            "vary" if self.get("vary").is_some_and(|all| items(all).any(is_same)) => {}
            "vary" => self.add(&name, value),
            _ => {
                self.remove(&name);
                self.add(&name, value);
            }
        }
        let bytes: usize =
            self.iter().map(|line| line.0.len() + line.1.len() + ": \r\n".len()).sum();
        if bytes > MOST_BYTES { Err(BadHeader::TooLarge(MOST_BYTES)) } else { Ok(()) }
    }
}

/// Those of a list with commas.
pub(super) fn items(value: &str) -> impl Iterator<Item = &str> {
    value.split(',').map(str::trim_ascii).filter(|item| !item.is_empty())
}

pub(crate) fn check_name(name: &str) -> Result<(), BadHeader> {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(&byte);
    if !name.is_empty() && name.bytes().all(is_allowed) { Ok(()) } else { Err(BadHeader::Name) }
}
