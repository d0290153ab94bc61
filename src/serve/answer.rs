//! From a request to its reply: open the token, run, and seal what the new page holds.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::error::Error;

use http::header::CONTENT_LENGTH;
use http::request::Parts;
use http::{Method, Request, Response, StatusCode};
use http_body::Body;
use tinylinks_core::__private::{Entry, Fault, Finished, Reply, Script, Value, values_for};

use super::address::Address;
use super::download::download;
use super::fields::FormBody;
use super::request::full_uri;
use super::server::Settings;
use super::targets::Sealed;
use super::token::{Kind, Sealer};
use super::visitor::Visitor;
use super::{Context, Failure, Server, mount, prefetch, reply};
use crate::convert::Run;
use crate::{File, Page, Program};

/// The body of a reply.
pub(super) trait Content: From<String> + AsRef<[u8]> {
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

impl Server {
    /// Answers one request for `program`.
    ///
    /// With no token, the route for the request's URL runs, or the program from its start if it has
    /// no routes. With one, the link or form that it seals runs. Every failure becomes a reply, and
    /// a fault is also logged through `tracing`.
    ///
    /// With the feature `axum` and on a tokio runtime, a form that has begun runs to its end even
    /// if this future is dropped.
    ///
    /// A `String` cannot hold every file, so to `send` one that is not UTF-8 is a fault here.
    /// [`answer_bytes`](Server::answer_bytes) sends any, and so do `respond` and `route`.
    pub async fn answer<B>(&self, program: &Program<Page>, request: Request<B>) -> Response<String>
    where
        B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
    {
        self.answer_with(program, request).await
    }

    /// As [`answer`](Server::answer), with a body that can hold any file.
    pub async fn answer_bytes<B>(
        &self,
        program: &Program<Page>,
        request: Request<B>,
    ) -> Response<Vec<u8>>
    where
        B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
    {
        self.answer_with(program, request).await
    }

    pub(super) async fn answer_with<B, C: Content>(
        &self,
        program: &Program<Page>,
        request: Request<B>,
    ) -> Response<C>
    where
        B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
    {
        let (request, body) = request.into_parts();
        let address = Address::of(full_uri(&request));
        let mut script = Cow::Borrowed(&program.script);
        if script.has_routes() {
            let root = mount::root(&self.0.prefix, &request);
            if root != script.root {
                script.to_mut().root = root;
            }
        }
        let answered = answer::<B, C>(self, &script, &request, &address, body).await;
        let mut response = answered.unwrap_or_else(|failure| {
            // With the same URL, these would fail again.
            let start = match failure {
                Failure::NotFound | Failure::BadQuery { .. } => script.root.to_string(),
                Failure::UrlTooLong => "?".to_owned(),
                _ => address.start(),
            };
            reply::failed(&failure, &start, &self.0).map(C::from)
        });
        let length = response.body().as_ref().len();
        if request.method == Method::HEAD && length > 0 {
            *response.body_mut() = String::new().into();
            response.headers_mut().insert(CONTENT_LENGTH, length.into());
        }
        response
    }
}

async fn answer<B, C: Content>(
    server: &Server,
    script: &Script,
    request: &Parts,
    address: &Address<'_>,
    body: B,
) -> Result<Response<C>, Failure>
where
    B: Body<Error: Into<Box<dyn Error + Send + Sync>>>,
{
    let settings = &*server.0;
    if address.length() > settings.max_url {
        return Err(Failure::UrlTooLong);
    }
    let visitor = Visitor::known(&request.headers, settings).unwrap_or_else(Visitor::generate);
    // Many pages open no token and seal none.
    let mut sealer =
        LazyCell::new(|| Sealer::new(settings, script, address, Context::of(request), &visitor));
    let entry = match (&request.method, address.token.as_deref()) {
        (&Method::GET | &Method::HEAD, None) => {
            Entry::Visit(request.uri.path_and_query().map_or("/", |url| url.as_str()).into())
        }
        _ if script.has_routes() && !script.matches(request.uri.path()) => {
            return Err(Failure::NotFound);
        }
        (&Method::GET | &Method::HEAD, Some(token)) => {
            let link = sealer.open(Kind::Link, token)?;
            if prefetch::is_prefetch(&request.headers) {
                return Ok(prefetch::refuse(&request.headers).map(C::from));
            }
            if request.method == Method::HEAD {
                return Ok(reply::empty(StatusCode::OK).map(C::from));
            }
            Entry::Resume(link, Vec::new())
        }
        (&Method::POST, _) => {
            // Boxed, like the run below, so that the future of a `GET` is small to move.
            let body = Box::pin(FormBody::read(&request.headers, body, settings.max_body)).await?;
            let fields = Box::pin(body.fields()).await?;
            let form = sealer.open(Kind::Form, fields.token().ok_or(Failure::BadToken)?)?;
            let values = values_for(script.labels(&form), &fields.texts, &fields.files);
            Entry::Resume(form, values)
        }
        _ => return Err(Failure::Method),
    };
    // The seal proves that this closure was made where the checker proved its events, so none are kept.
    let finished = match request.method {
        #[cfg(feature = "axum")]
        Method::POST => Box::pin(super::finish::run_to_end(server, script, address, entry)).await?,
        _ => script.run_async(entry, None).await?,
    };
    let mut response = reply_to(settings, script, address, sealer, finished)?;
    visitor.set_cookies(&request.headers, settings, response.headers_mut());
    Ok(response)
}

fn reply_to<'a, C: Content>(
    settings: &'a Settings,
    script: &'a Script,
    address: &'a Address,
    sealer: LazyCell<Sealer<'a>, impl FnOnce() -> Sealer<'a>>,
    Finished { value, reply, meter, .. }: Finished,
) -> Result<Response<C>, Failure> {
    let mut targets = Sealed::new(settings, script, address, sealer, meter);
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
        Reply::Value => reply::page(html(value)?),
        Reply::Abort(status) => reply::aborted(*status, html(value)?),
        // As they are, these would keep the token of a link, which would then run again.
        Reply::Redirect(url) if url.is_empty() || url.starts_with('#') => {
            reply::redirect(&(address.start() + url))
        }
        Reply::Redirect(url) => reply::redirect(url),
        Reply::RedirectToLink => reply::redirect(&targets.location(&value.targets()[0])?),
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
