//! The body of a posted form. All of it is read and parsed before any of the program runs.

use std::error::Error;

use bytes::Bytes;
use http::HeaderMap;
use http::header::{CONTENT_LENGTH, CONTENT_TYPE};
use http_body::Body;
use http_body_util::{BodyExt, LengthLimitError, Limited};

use super::fields::Fields;
use super::header::main_value_is;
use super::multipart;
use crate::serve::failure::Failure;

/// Still encoded.
pub(crate) struct FormBody {
    bytes: Bytes,
    /// What separates its parts, unless it is URL-encoded.
    boundary: Option<String>,
}

impl FormBody {
    pub async fn read<B>(headers: &HeaderMap, body: B, limit: usize) -> Result<FormBody, Failure>
    where
        B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
    {
        // Text is always read as UTF-8, so a `charset` changes nothing.
        let boundary = if main_value_is(headers, CONTENT_TYPE, "application/x-www-form-urlencoded")
        {
            None
        } else if main_value_is(headers, CONTENT_TYPE, "multipart/form-data") {
            Some(multipart::boundary(headers).ok_or(Failure::BodyMalformed)?)
        } else {
            return Err(Failure::ContentType);
        };
        let announced =
            headers.get(CONTENT_LENGTH).and_then(|value| value.to_str().ok()?.parse::<u64>().ok());
        if announced > Some(limit as u64) {
            return Err(Failure::BodyTooLarge);
        }
        match Limited::new(body, limit).collect().await {
            Ok(collected) => Ok(FormBody { bytes: collected.to_bytes(), boundary }),
            Err(error) if error.is::<LengthLimitError>() => Err(Failure::BodyTooLarge),
            Err(_) => Err(Failure::BodyCutShort),
        }
    }

    pub async fn fields(&self) -> Result<Fields<'_>, Failure> {
        match &self.boundary {
            Some(boundary) => multipart::fields(&self.bytes, boundary).await,
            None => Ok(Fields {
                texts: form_urlencoded::parse(&self.bytes).collect(),
                files: Vec::new(),
            }),
        }
    }
}
