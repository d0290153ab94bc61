//! A cookie that shows which login a browser last had, so that the end of that login is noticed.

use http::HeaderMap;
use http::request::Parts;

use super::text::Topic;
use crate::serve::request::Context;
use crate::serve::settings::Settings;

/// What follows the name of the session cookie.
const NAME: &str = "-login=";

#[derive(PartialEq)]
pub(crate) enum EarlierLogin {
    NoneOrSame,
    Ended,
}

/// Brings the cookie up to date.
pub(crate) fn note_login(
    request: &Parts,
    settings: &Settings,
    reply: &mut HeaderMap,
) -> EarlierLogin {
    let mut cookies = settings.cookie.sent(&request.headers);
    let sent = cookies.find_map(|rest| rest.strip_prefix(NAME.as_bytes()));
    match Context::login_of(request) {
        Some(login) => {
            let topic = Topic(&[b"login", login].concat());
            if sent.is_some_and(|sent| topic.open(sent, settings).is_some()) {
                return EarlierLogin::NoneOrSame;
            }
            settings.cookie.set(format_args!("{NAME}{}", topic.seal("", settings)), reply);
        }
        None if sent.is_some() => settings.cookie.set(format_args!("{NAME}; Max-Age=0"), reply),
        None => {}
    }
    if sent.is_some() { EarlierLogin::Ended } else { EarlierLogin::NoneOrSame }
}
