//! A cookie that shows which login a browser last had, so that the end of that login is noticed.

use http::HeaderMap;
use http::request::Parts;

use super::envelope::{Envelope, Format, random_nonce};
use crate::serve::request::Context;
use crate::serve::settings::Settings;

/// What follows the name of the session cookie.
const NAME: &str = "-login=";

/// It seals no text. No token's associated data starts with 0.
fn binding(login: &[u8]) -> Vec<u8> {
    [b"\0login", login].concat()
}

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
    match Context::login_of(request).map(binding) {
        Some(binding) => {
            let mut envelope = Envelope::new(Format::WholeProgram);
            if sent.is_some_and(|sent| envelope.open(settings, sent, &binding).is_some()) {
                return EarlierLogin::NoneOrSame;
            }
            let mut text = String::new();
            if envelope.seal(&settings.key, random_nonce(), &binding, |_| Ok(()), &mut text).is_ok()
            {
                settings.cookie.set(format_args!("{NAME}{text}"), reply);
            }
        }
        None if sent.is_some() => settings.cookie.set(format_args!("{NAME}; Max-Age=0"), reply),
        None => {}
    }
    if sent.is_some() { EarlierLogin::Ended } else { EarlierLogin::NoneOrSame }
}
