//! From a request to its reply: open the token, run, and seal what the new page holds.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::error::Error;

use http::header::CONTENT_LENGTH;
use http::request::Parts;
use http::{Method, Request, Response, StatusCode};
use http_body::Body;
use tinylinks_core::__private::{Entry, Script, values_for};

use super::failure::Failure;
use super::reply::{self, Content};
use super::request::{Address, Context, FormBody, full_uri, is_prefetch, mounted_root};
use super::server::Server;
use super::token::{Kind, Sealer, Visitor};
use crate::{Page, Program};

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
            let root = mounted_root(&self.0.prefix, &request);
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
            if is_prefetch(&request.headers) {
                return Ok(reply::prefetch_refused(&request.headers).map(C::from));
            }
            if request.method == Method::HEAD {
                return Ok(reply::unstored(StatusCode::OK, String::new()).map(C::from));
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
    let finished = match request.method {
        #[cfg(feature = "axum")]
        Method::POST => Box::pin(super::finish::run_to_end(server, script, address, entry)).await?,
        _ => script.run_async(entry, None).await?,
    };
    let mut response = reply::render(settings, script, address, sealer, finished)?;
    visitor.set_cookies(&request.headers, settings, response.headers_mut());
    Ok(response)
}
