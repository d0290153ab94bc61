//! A form's entries as a query or a body, in each of HTML's three encodings.

use bytes::Bytes;

use crate::File;

#[derive(Clone, Copy)]
pub(super) enum Entry<'a> {
    Text(&'a str),
    /// A file input with nothing chosen still sends an entry.
    File(Option<&'a File>),
}

impl Entry<'_> {
    /// Outside `multipart/form-data`, only a file's name is sent.
    pub fn text(self) -> String {
        with_crlf(match self {
            Entry::Text(text) => text,
            Entry::File(file) => file.map_or("", File::name),
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Encoding {
    Url,
    Multipart,
    Plain,
}

pub(super) struct Post {
    pub content_type: String,
    pub body: Bytes,
}

impl Encoding {
    /// `enctype` is in lower case.
    pub fn named(enctype: &str) -> Encoding {
        match enctype {
            "multipart/form-data" => Encoding::Multipart,
            "text/plain" => Encoding::Plain,
            _ => Encoding::Url,
        }
    }

    pub fn post(self, entries: &[(&str, Entry)]) -> Post {
        let (content_type, body) = match self {
            Encoding::Url => ("application/x-www-form-urlencoded", query(entries)),
            Encoding::Plain => {
                let lines = pairs(entries).map(|(name, value)| format!("{name}={value}\r\n"));
                ("text/plain", lines.collect())
            }
            Encoding::Multipart => return multipart(entries),
        };
        Post { content_type: content_type.into(), body: body.into() }
    }
}

fn with_crlf(text: &str) -> String {
    text.replace("\r\n", "\n").replace(['\r', '\n'], "\r\n")
}

fn pairs(entries: &[(&str, Entry)]) -> impl Iterator<Item = (String, String)> {
    entries.iter().map(|(name, entry)| (with_crlf(name), entry.text()))
}

pub(super) fn query(entries: &[(&str, Entry)]) -> String {
    form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs(entries)).finish()
}

fn multipart(entries: &[(&str, Entry)]) -> Post {
    // It is random so that no entry can hold it.
    let boundary = format!("{:032x}", rand::random::<u128>());
    let mut body = Vec::new();
    for &(name, entry) in entries {
        let name = quoted(&with_crlf(name));
        body.extend(format!("--{boundary}\r\nContent-Disposition: form-data; name={name}").bytes());
        match entry {
            Entry::Text(_) => body.extend(format!("\r\n\r\n{}", entry.text()).bytes()),
            Entry::File(file) => {
                let (name, media_type) = (quoted(file.map_or("", File::name)), media_type(file));
                body.extend(
                    format!("; filename={name}\r\nContent-Type: {media_type}\r\n\r\n").bytes(),
                );
                body.extend_from_slice(file.map_or(&[], File::bytes));
            }
        }
        body.extend(b"\r\n");
    }
    body.extend(format!("--{boundary}--\r\n").bytes());
    Post { content_type: format!("multipart/form-data; boundary={boundary}"), body: body.into() }
}

fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('\n', "%0A").replace('\r', "%0D").replace('"', "%22"))
}

/// A browser drops a type that is not printable ASCII.
fn media_type(file: Option<&File>) -> &str {
    let is_fit = |name: &&str| !name.is_empty() && name.bytes().all(|c| matches!(c, b' '..=b'~'));
    file.map(File::content_type).filter(is_fit).unwrap_or("application/octet-stream")
}
