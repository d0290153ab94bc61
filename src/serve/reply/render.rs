//! The reply to a run that has ended.

use std::cell::LazyCell;

use http::Response;
use tinylinks_core::__private::{Fault, Finished, Reply, Script, Value};

use super::download::download;
use super::responses;
use super::targets::SealedTargets;
use crate::convert::Run;
use crate::serve::failure::Failure;
use crate::serve::request::Address;
use crate::serve::settings::Settings;
use crate::serve::token::Sealer;
use crate::{File, Page};

/// The body of a reply.
pub(crate) trait Content: From<String> + AsRef<[u8]> + Send + 'static {
    fn of_file(file: File) -> Result<Self, Fault>;
}

impl Content for String {
    fn of_file(file: File) -> Result<String, Fault> {
        String::from_utf8(file.into_bytes()).map_err(|_| Fault::BinaryFile)
    }
}

impl Content for Vec<u8> {
    fn of_file(file: File) -> Result<Vec<u8>, Fault> {
        Ok(file.into_bytes())
    }
}

pub(crate) fn render<'a, C: Content>(
    settings: &'a Settings,
    script: &'a Script,
    address: &'a Address,
    sealer: &mut LazyCell<Sealer<'a>, impl FnOnce() -> Sealer<'a>>,
    Finished { value, reply, meter, .. }: Finished,
) -> Result<Response<C>, Failure> {
    let mut targets = SealedTargets::new(settings, script, address, sealer, meter);
    let mut html = |value: Value| {
        let xml = script.shown(value).expect("the checker has proved that the result is a page");
        let Some(layout) = &settings.layout else { return xml.into_rendered(&mut targets) };
        let html = xml.clone().into_rendered(&mut targets)?;
        let mut page =
            Page::new(xml, Run { script: script.clone(), reply: reply.clone(), events: None });
        page.sealed = Some(html);
        Ok(layout(&page))
    };
    let response = match &reply {
        Reply::Value => responses::page(html(value)?),
        Reply::Abort(status) => responses::aborted(*status, html(value)?),
        // As they are, these would keep the token of a link, which would then run again.
        Reply::Redirect(url) if url.is_empty() || url.starts_with('#') => {
            responses::redirect(&(address.start() + url))
        }
        Reply::Redirect(url) => responses::redirect(url),
        Reply::RedirectToLink => responses::redirect(&targets.location(&value.targets()[0])?),
        Reply::Refused(refusal) => return Err(Failure::of(refusal.clone())),
        Reply::Send(file) => {
            let (head, file) = download(file.clone()).into_parts();
            // So that the bytes are moved, and not copied.
            drop(reply);
            let body = C::of_file(file).map_err(|fault| script.fault_in_result(fault))?;
            return Ok(Response::from_parts(head, body));
        }
    };
    Ok(response.map(C::from))
}
