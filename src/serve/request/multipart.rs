//! `multipart/form-data` (RFC 7578), which is how a form with files is sent.
//!
//! It is parsed here, and in place. `multer` copies the body, and refuses or misreads file names
//! that browsers and other clients do send.

use std::borrow::Cow;

use memchr::memmem::{self, Finder};
use percent_encoding::percent_decode;

use super::header::parameter;
use crate::File;
use crate::serve::failure::Failure;

#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    disposition: &'a [u8],
    content_type: Option<&'a [u8]>,
    pub content: &'a [u8],
}

pub(super) fn each_part<'a>(
    body: &'a [u8],
    boundary: &[u8],
    mut visit: impl FnMut(Part<'a>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let delimiter = [b"\r\n--", boundary].concat();
    // The first one needs no line end before it.
    let opening = &delimiter[2..];
    let Some(start) = memmem::find(body, opening) else {
        let has_begun = opening.starts_with(body);
        return Err(if has_begun { Failure::BodyCutShort } else { Failure::BodyMalformed });
    };
    let (next, mut rest) = (Finder::new(&delimiter), &body[start + opening.len()..]);
    while !rest.starts_with(b"--") {
        let length = next.find(rest).ok_or(Failure::BodyCutShort)?;
        visit(Part::parse(&rest[..length]).ok_or(Failure::BodyMalformed)?)?;
        rest = &rest[length + delimiter.len()..];
    }
    Ok(())
}

impl<'a> Part<'a> {
    /// From the end of one boundary to the start of the next.
    fn parse(bytes: &'a [u8]) -> Option<Part<'a>> {
        let (padding, mut rest) = first_line(bytes)?;
        if !padding.trim_ascii().is_empty() {
            return None;
        }
        let (mut disposition, mut content_type) = (None, None);
        while !rest.is_empty() {
            let line;
            (line, rest) = first_line(rest)?;
            if line.is_empty() {
                break;
            }
            let colon = memchr::memchr(b':', line)?;
            let (name, value) = (&line[..colon], line[colon + 1..].trim_ascii());
            if name.eq_ignore_ascii_case(b"content-disposition") {
                disposition.get_or_insert(value);
            } else if name.eq_ignore_ascii_case(b"content-type") {
                content_type.get_or_insert(value);
            }
        }
        Some(Part { disposition: disposition?, content_type, content: rest })
    }

    pub fn name(&self) -> Option<Cow<'a, [u8]>> {
        parameter(self.disposition, "name")
    }

    pub fn is_file(&self) -> bool {
        ["filename", "filename*"].iter().any(|name| parameter(self.disposition, name).is_some())
    }

    /// A part need not name its file.
    pub fn file(&self) -> File {
        let extended = parameter(self.disposition, "filename*").and_then(|name| extended(&name));
        let plain = || parameter(self.disposition, "filename").map(|name| lossy(&name));
        let content_type = lossy(self.content_type.unwrap_or(b"text/plain"));
        File::new(extended.or_else(plain).unwrap_or_default(), content_type, self.content)
    }
}

fn first_line(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let end = memmem::find(bytes, b"\r\n")?;
    Some((&bytes[..end], &bytes[end + 2..]))
}

/// `charset'language'text`, as in RFC 8187. RFC 7578 forbids it, but some clients send nothing else.
fn extended(value: &[u8]) -> Option<String> {
    let mut pieces = value.splitn(3, |&byte| byte == b'\'');
    let (charset, text) = (pieces.next()?, percent_decode(pieces.nth(1)?));
    Some(match charset.eq_ignore_ascii_case(b"iso-8859-1") {
        true => text.map(char::from).collect(),
        false => text.decode_utf8_lossy().into_owned(),
    })
}

fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
