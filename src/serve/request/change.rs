//! What a request that is neither `GET` nor `HEAD` is for.

use std::borrow::Cow;

use http::Method;
use http::request::Parts;
use tinylinks_core::__private::Script;

use super::form::FormBody;
use super::origin::is_cross_origin;
use super::seen::for_program;
use crate::Request;
use crate::serve::failure::Failure;
use crate::serve::settings::Settings;

pub(crate) enum Change<'a> {
    /// A posted form with a token is this, even where its path has a `POST` route.
    Form {
        body: FormBody<'a>,
        token: Cow<'a, [u8]>,
    },
    Route(Request),
}

impl<'a> Change<'a> {
    pub fn of(
        settings: &Settings,
        script: &Script,
        request: &'a Parts,
        bytes: &'a [u8],
    ) -> Result<Change<'a>, Failure> {
        let (routes, path) = (script.routes(), request.uri.path());
        let as_form = match request.method {
            Method::POST => Change::form(request, bytes),
            _ => Err(Failure::Method),
        };
        match (as_form, routes.find(request.method.as_str(), path)) {
            (Ok(form), _) => Ok(form),
            // Its token may be in what could not be read.
            (Err(failure @ (Failure::BodyMalformed | Failure::BodyCutShort)), route)
                if !route.is_some_and(|route| route.takes_body()) =>
            {
                Err(failure)
            }
            (Err(failure), None) if routes.is_page_with_forms(path) => Err(failure),
            // It is a form that has lost its token, though the page has none now.
            (Err(Failure::BadToken), None) if routes.has_only_get(path) => Err(Failure::BadToken),
            (Err(_), None) => Err(Failure::Method),
            _ if is_cross_origin(request, &settings.trusted_origins) => Err(Failure::CrossOrigin),
            (Err(_), Some(route)) => {
                Ok(Change::Route(for_program(request).with_body(if route.takes_body() {
                    bytes
                } else {
                    &[]
                })))
            }
        }
    }

    fn form(request: &'a Parts, bytes: &'a [u8]) -> Result<Change<'a>, Failure> {
        let body = FormBody::new(&request.headers, bytes)?;
        let token = body.token()?.ok_or(Failure::BadToken)?;
        Ok(Change::Form { body, token })
    }
}
