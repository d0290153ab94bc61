//! The reply to a run that has ended.

use std::cell::LazyCell;

use http::request::Parts;
use http::{HeaderMap, Response};
use tinylinks_core::__private::{Fault, Finished, Reply, Script, Value};

use super::download::attachment;
use super::targets::SealedTargets;
use super::{file, headers, responses};
use crate::convert::Run;
use crate::serve::failure::Failure;
use crate::serve::request::Address;
use crate::serve::settings::Settings;
use crate::serve::token::Sealer;
use crate::{File, Page};

/// The body of a reply.
pub(crate) trait Content: From<String> + AsRef<[u8]> + Send + 'static {
    fn of_file(bytes: Vec<u8>) -> Result<Self, Fault>;
}

impl Content for String {
    fn of_file(bytes: Vec<u8>) -> Result<String, Fault> {
        String::from_utf8(bytes).map_err(|_| Fault::BinaryFile)
    }
}

impl Content for Vec<u8> {
    fn of_file(bytes: Vec<u8>) -> Result<Vec<u8>, Fault> {
        Ok(bytes)
    }
}

pub(crate) fn render<'a, C: Content>(
    settings: &'a Settings,
    script: &'a Script,
    request: &Parts,
    address: &'a Address,
    sealer: &mut LazyCell<Sealer<'a>, impl FnOnce() -> Sealer<'a>>,
    Finished { value, reply, headers, meter, .. }: Finished,
) -> Result<Response<C>, Failure> {
    let mut targets = SealedTargets::new(settings, script, request, address, sealer, meter);
    let mut html = |value: Value| {
        let xml = script.shown(value).expect("the checker has proved that the result is a page");
        let Some(layout) = &settings.layout else { return xml.into_rendered(&mut targets) };
        let html = xml.clone().into_rendered(&mut targets)?;
        let (script, reply, headers) = (script.clone(), reply.clone(), headers.clone());
        let mut page = Page::new(xml, Run { script, reply, headers, events: None });
        page.sealed = Some(html);
        Ok(layout(&page))
    };
    let shown = |status, file: File| {
        let (head, bytes) = file::shown(status, file, request, &settings.prefix).into_parts();
        let body = C::of_file(bytes).map_err(|fault| script.fault_in_result(fault))?;
        Ok::<_, Failure>(Response::from_parts(head, body))
    };
    let mut response = match reply {
        _ if reply.is_empty() => responses::empty(reply.status()).map(C::from),
        Reply::Value | Reply::Page(_) => {
            responses::with_status(reply.status(), html(value)?).map(C::from)
        }
        // As they are, these would keep the token of a link, which would then run again.
        Reply::Redirect(url) if url.is_empty() || url.starts_with('#') => {
            responses::redirect(&(address.start() + &url)).map(C::from)
        }
        Reply::Redirect(url) => responses::redirect(&url).map(C::from),
        Reply::RedirectToLink => {
            responses::redirect(&targets.location(&value.targets()[0])?).map(C::from)
        }
        Reply::Refused(refusal) => return Err(Failure::of(refusal)),
        Reply::File(status, file) => shown(status, file)?,
        Reply::Send(file) => {
            let download = attachment(file.name());
            let mut response = shown(200, file)?;
            response.headers_mut().extend(HeaderMap::from_iter(download));
            response
        }
    };
    headers::apply(&headers, response.headers_mut());
    Ok(response)
}
