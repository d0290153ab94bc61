//! From a request to its reply: open the token, run, and seal what the new page holds.

use std::error::Error;

use http::header::CONTENT_LENGTH;
use http::request::Parts;
use http::{Method, Request, Response, StatusCode};
use http_body::Body;
use tinylinks_core::__private::{Entry, Finished, Script, values_for};

use super::address::Address;
use super::fields::FormBody;
use super::request::full_uri;
use super::server::Settings;
use super::targets::Sealed;
use super::token::{Kind, Sealer};
use super::visitor::Visitor;
use super::{Context, Failure, Server, prefetch, reply};
use crate::convert::Run;
use crate::{Page, Program};

impl Server {
    /// Answers one request for `program`.
    ///
    /// With no token, the program runs from its start. With one, the link or form that it seals
    /// runs. Every failure becomes a reply, and a fault is also logged through `tracing`.
    ///
    /// With the feature `axum` and on a tokio runtime, a form that has begun runs to its end even
    /// if this future is dropped.
    pub async fn answer<B>(&self, program: &Program<Page>, request: Request<B>) -> Response<String>
    where
        B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
    {
        let (request, body) = request.into_parts();
        let address = Address::of(full_uri(&request));
        let answered = answer(self, &program.script, &request, &address, body).await;
        let mut response =
            answered.unwrap_or_else(|failure| reply::failed(&failure, &address.start(), &self.0));
        if request.method == Method::HEAD && !response.body().is_empty() {
            let length = std::mem::take(response.body_mut()).len();
            response.headers_mut().insert(CONTENT_LENGTH, length.into());
        }
        response
    }
}

async fn answer<B>(
    server: &Server,
    script: &Script,
    request: &Parts,
    address: &Address<'_>,
    body: B,
) -> Result<Response<String>, Failure>
where
    B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
{
    let settings = &*server.0;
    if address.length() > settings.max_url {
        return Err(Failure::UrlTooLong);
    }
    let visitor = Visitor::known(&request.headers, settings).unwrap_or_else(Visitor::generate);
    let mut sealer = Sealer::new(settings, script, address, Context::of(request), &visitor);
    let entry = match (&request.method, address.token.as_deref()) {
        (&Method::GET | &Method::HEAD, None) => Entry::Main,
        (&Method::GET | &Method::HEAD, Some(token)) => {
            let link = sealer.open(Kind::Link, token)?;
            if prefetch::is_prefetch(&request.headers) {
                return Ok(prefetch::refuse(&request.headers));
            }
            if request.method == Method::HEAD {
                return Ok(reply::empty(StatusCode::OK));
            }
            Entry::Resume(link, Vec::new())
        }
        (&Method::POST, _) => {
            let body = FormBody::read(&request.headers, body, settings.max_body).await?;
            let fields = body.fields().await?;
            let form = sealer.open(Kind::Form, fields.token().ok_or(Failure::BadToken)?)?;
            let values = values_for(script.labels(&form), &fields.texts, &fields.files);
            Entry::Resume(form, values)
        }
        _ => return Err(Failure::Method),
    };
    // The seal proves that this closure was made where the checker proved its events, so none are kept.
    let finished = match request.method {
        #[cfg(feature = "axum")]
        Method::POST => super::finish::run_to_end(server, script, address, entry).await?,
        _ => script.run_async(entry, None).await?,
    };
    let mut response = reply::page(render(settings, script, address, sealer, finished)?);
    visitor.set_cookies(&request.headers, settings, response.headers_mut());
    Ok(response)
}

fn render(
    settings: &Settings,
    script: &Script,
    address: &Address,
    sealer: Sealer,
    finished: Finished,
) -> Result<String, Failure> {
    let xml =
        script.shown(&finished.value).expect("the checker has proved that the result is a page");
    let mut targets = Sealed::new(settings, script, address, sealer, finished.meter);
    let mut html = String::with_capacity(xml.size() + 256);
    xml.render(&mut targets, &mut html)?;
    let Some(layout) = &settings.layout else { return Ok(html) };
    let mut page = Page::new(xml, Run { script: script.clone(), events: None });
    page.sealed = Some(html);
    Ok(layout(&page))
}
