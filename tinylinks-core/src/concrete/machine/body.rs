//! From a request's body to the argument that takes it.

use super::Machine;
use super::externs::{Used, use_extern};
use crate::code::Body;
use crate::concrete::budget::Meter;
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::http::{Refusal, Request, is_json_type, is_utf_8};
use crate::concrete::json;
use crate::concrete::values::{File, Value};

impl Machine<'_> {
    pub(super) fn read_body(&mut self, body: &Body, request: &Request) -> Result<Value, Stop> {
        match self.body_value(body, request) {
            Ok(read) => read.map_err(|refusal| self.refused(refusal)),
            // Nothing has run yet, so it is the sender's doing.
            Err(Fault::Steps | Fault::Memory) => Err(self.refused(Refusal::TooLarge)),
            Err(fault) => Err(fault.into()),
        }
    }

    fn body_value(
        &mut self,
        body: &Body,
        request: &Request,
    ) -> Result<Result<Value, Refusal>, Fault> {
        let (bytes, content_type) = (request.body(), request.header("content-type"));
        if body.json.is_empty() {
            self.meter.allocate(bytes.len())?;
            let content_type = content_type.unwrap_or("application/octet-stream");
            return Ok(Ok(Value::File(File::new("", content_type, bytes))));
        }
        if !content_type.is_some_and(|sent| is_json_type(sent) && is_utf_8(sent)) {
            return Ok(Err(Refusal::NotJson));
        }
        if request.header("content-encoding").is_some() {
            return Ok(Err(Refusal::ContentEncoding));
        }
        // With no Rust side, an `extern type` takes any text.
        let parse = |reader: usize, text: Value, meter: &mut Meter| {
            Ok(match use_extern(self.externs, reader.into(), std::slice::from_ref(&text), meter)? {
                Used::Parsed(value) => value,
                _ => Some(text),
            })
        };
        json::decode(bytes, body, self.code, &parse, &mut self.meter)
    }
}
