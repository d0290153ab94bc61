//! From a request to its reply: open the token, run, and seal what the new page holds.

use std::cell::LazyCell;

use bytes::Bytes;
use http::header::{ALLOW, CONTENT_LENGTH, LOCATION};
use http::request::Parts;
use http::{Method, Response, StatusCode};
use tinylinks_core::__private::{Entry, Script};

use super::failure::Failure;
use super::log::Log;
use super::reply::{self, Content};
use super::request::{Address, Change, Context, Fields, address_of, is_prefetch};
use super::settings::Settings;
use super::token::{Kind, Sealer, Visitor};
use crate::Request;
use crate::transaction::{self, Answer, Purpose, Rendered, Ticket, Work};

/// `body` is what came of reading the request's.
pub(super) async fn exchange<C: Content>(
    settings: &Settings,
    script: &Script,
    request: &Parts,
    body: Result<Bytes, Failure>,
) -> Response<C> {
    let address = address_of(request, &settings.prefix, Some(script));
    let log = Log::begin(request);
    log.route(script, request);
    let answered = log.around(answer::<C>(settings, script, request, &address, body, &log)).await;
    let mut response = answered.unwrap_or_else(|failure| {
        log.failure(&failure);
        let (routes, path) = (script.routes(), request.uri.path());
        // With the same URL, these would fail again.
        let start = match failure {
            Failure::NotFound | Failure::BadQuery { .. } => script.root.to_string(),
            Failure::UrlTooLong => "?".to_owned(),
            _ if script.has_routes() && routes.find("GET", path).is_none() => {
                script.root.to_string()
            }
            _ => address.start(),
        };
        let mut response = reply::failed(&failure, request, &address, &start, settings);
        if matches!(failure, Failure::Method) {
            let allowed = routes.allowed(path).try_into().expect("it lists methods");
            response.headers_mut().insert(ALLOW, allowed);
        }
        response.map(C::from)
    });
    reply::suit_library(request, &mut response);
    let length = response.body().as_ref().len();
    if request.method == Method::HEAD && length > 0 {
        *response.body_mut() = String::new().into();
        response.headers_mut().insert(CONTENT_LENGTH, length.into());
    }
    log.end(response.status());
    response
}

async fn answer<C: Content>(
    settings: &Settings,
    script: &Script,
    request: &Parts,
    address: &Address<'_>,
    body: Result<Bytes, Failure>,
    log: &Log,
) -> Result<Response<C>, Failure> {
    // These two are asked for by earlier replies, and run nothing.
    let own = reply::clear_again(request, address);
    if let Some(response) = own.or_else(|| reply::fetched_notice(address, settings)) {
        return Ok(response.map(C::from));
    }
    // A route's own URL may be of any length.
    if address.length() > settings.max_url && (address.token.is_some() || !script.has_routes()) {
        return Err(Failure::UrlTooLong);
    }
    let visitor = Visitor::known(&request.headers, settings).unwrap_or_else(Visitor::generate);
    // Many pages open no token and seal none.
    let mut sealer =
        LazyCell::new(|| Sealer::new(settings, script, address, Context::of(request), &visitor));
    let form_token;
    let (entry, purpose) = match (&request.method, address.token.as_deref()) {
        (&Method::GET | &Method::HEAD, None) => {
            let url = request.uri.path_and_query().map_or("/", |url| url.as_str());
            (Entry::Visit(Request::new("GET", url)), Purpose::Read)
        }
        _ if !script.routes().has(request.uri.path()) => return Err(Failure::NotFound),
        (&Method::GET | &Method::HEAD, Some(token)) => {
            let (link, _) = sealer.open(Kind::Link, token)?;
            log.sealed(script, &link);
            if is_prefetch(&request.headers) {
                return Ok(reply::prefetch_refused(&request.headers).map(C::from));
            }
            if request.method == Method::HEAD {
                return Ok(reply::unstored(StatusCode::OK, String::new()).map(C::from));
            }
            (Entry::Resume(link, Vec::new()), Purpose::Read)
        }
        _ => match Change::of(settings, script, request, &body?)? {
            Change::Route(request) => (Entry::Visit(request), Purpose::Write),
            Change::Form { body, token } => {
                let (form, expires) = sealer.open(Kind::Form, &token)?;
                log.sealed(script, &form);
                form_token = token.into_owned();
                let Fields { texts, files } = body.fields_for(script.labels(&form), settings)?;
                let entry = script.submission(form, &texts, &files)?;
                if let Entry::Refused(refusal) = entry {
                    return Err(Failure::of(refusal));
                }
                let ticket = Ticket { token: &form_token, now: sealer.now, expires };
                (entry, Purpose::Submit(ticket))
            }
        },
    };
    let render = |finished| {
        let place = log.place_of(script, &finished);
        let takes_cookies = reply::takes_cookies(&finished);
        let mut response =
            reply::render::<C>(settings, script, request, address, &mut sealer, finished)?;
        if takes_cookies {
            visitor.set_cookies(&request.headers, settings, response.headers_mut());
            reply::clear_after_logout(request, settings, &mut response);
        }
        let location = response.headers().get(LOCATION).and_then(|url| url.to_str().ok());
        Ok::<_, Failure>(Rendered {
            redirect: location.map(str::to_owned),
            value: (response, place),
        })
    };
    Ok(match transaction::run(script, Work { entry, events: None, purpose }, render).await? {
        Answer::Own((response, place)) => {
            log.ended_at(place);
            response
        }
        Answer::Copy(location) => reply::redirect(&location).map(C::from),
    })
}
