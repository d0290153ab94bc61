//! The hash that ties a sealed token to its program.
//!
//! The input is the developer's own source, so the hash has only accidents to tell apart.

use std::hash::Hasher;

use siphasher::sip128::{Hash128, Hasher128, SipHasher13};

use crate::code::Fingerprint;
use crate::syntax::tokens::{Bracket, Token, unraw};
use crate::token::unhashed::Numbering;
use crate::token::wire::write_bytes;

pub(crate) fn fingerprint(tokens: &[Token], numbering: &Numbering) -> Fingerprint {
    let mut bytes = Vec::new();
    let hashed = tokens.iter().enumerate().filter(|(at, _)| numbering.is_hashed(*at));
    hashed.for_each(|(_, token)| write_token(token, &mut bytes));
    let hash = sip_hash(&bytes);
    Fingerprint(hash.h1, hash.h2)
}

pub(crate) fn write_token(token: &Token, bytes: &mut Vec<u8>) {
    let (tag, text) = match token {
        Token::Name(name) => (b'n', Some(unraw(name))),
        Token::Number { text, .. } | Token::Foreign(text) => (b'0', Some(&**text)),
        Token::Str(text) => (b's', Some(&**text)),
        // Whether it is joined to the next is layout: no two programs differ in only that.
        Token::Punct { character, .. } => (*character as u8, None),
        Token::Open { bracket: Bracket::Round, .. } => (b'(', None),
        Token::Open { bracket: Bracket::Square, .. } => (b'[', None),
        Token::Open { bracket: Bracket::Curly, .. } => (b'{', None),
        Token::Close(_) => (b')', None),
        Token::Rust(_) => (b'r', None),
        Token::Body(_) => (b'b', None),
        Token::End => (b'e', None),
    };
    bytes.push(tag);
    if let Some(text) = text {
        write_bytes(text.as_bytes(), bytes);
    }
}

pub(crate) fn sip_hash(bytes: &[u8]) -> Hash128 {
    let mut hasher = SipHasher13::new();
    hasher.write(bytes);
    hasher.finish128()
}
