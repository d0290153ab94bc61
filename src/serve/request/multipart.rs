//! `multipart/form-data` (RFC 7578), which is how a form with files is sent.

use bytes::Bytes;
use http::HeaderMap;
use http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use http_body_util::{BodyExt, Full};
use multer::{Field, Multipart};

use super::fields::Fields;
use crate::File;
use crate::serve::failure::Failure;

pub(super) fn boundary(headers: &HeaderMap) -> Option<String> {
    let boundary = multer::parse_boundary(headers.get(CONTENT_TYPE)?.to_str().ok()?).ok()?;
    (!boundary.is_empty()).then_some(boundary)
}

pub(super) async fn fields(body: &Bytes, boundary: &str) -> Result<Fields<'static>, Failure> {
    let failure = |error| failure(error, body, boundary);
    let mut parts = Multipart::new(Full::new(body.clone()).into_data_stream(), boundary);
    let mut fields = Fields::default();
    while let Some(part) = parts.next_field().await.map_err(failure)? {
        let name = part.name().ok_or(Failure::BodyMalformed)?.to_owned();
        let file = file_name(&part).map(|file_name| (file_name, media_type(&part)));
        let bytes = part.bytes().await.map_err(failure)?;
        match file {
            Some((file_name, media_type)) => {
                fields.files.push((name, File::new(file_name, media_type, bytes)))
            }
            None => fields.texts.push((name.into(), lossy(&bytes).into())),
        }
    }
    Ok(fields)
}

fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn file_name(part: &Field) -> Option<String> {
    // `multer` finds none if it is not UTF-8 or ends in a backslash, and the file would be lost.
    part.file_name().map(str::to_owned).or_else(|| {
        let disposition = lossy(part.headers().get(CONTENT_DISPOSITION)?.as_bytes());
        let (_, rest) = disposition.split_once("; filename=\"")?;
        Some(rest.split_once('"')?.0.to_owned())
    })
}

fn media_type(part: &Field) -> String {
    part.headers()
        .get(CONTENT_TYPE)
        .map_or("text/plain".to_owned(), |value| lossy(value.as_bytes()))
}

/// `multer` also calls a body incomplete where it has no boundary at all, or junk after one.
fn failure(error: multer::Error, body: &[u8], boundary: &str) -> Failure {
    use multer::Error::{IncompleteFieldData, IncompleteStream};

    let (opening, closing) = (format!("--{boundary}"), format!("\r\n--{boundary}--"));
    let text = String::from_utf8_lossy(body);
    let has_begun = text.contains(&opening) || opening.as_bytes().starts_with(body);
    match error {
        IncompleteStream | IncompleteFieldData { .. } if has_begun && !text.contains(&closing) => {
            Failure::BodyCutShort
        }
        _ => Failure::BodyMalformed,
    }
}
