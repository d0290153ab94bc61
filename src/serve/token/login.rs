//! A cookie that shows which login a browser last had, so that the end of that login is noticed.

use http::HeaderMap;
use http::request::Parts;

use super::text::Topic;
use crate::serve::request::Context;
use crate::serve::settings::Settings;

/// What follows the name of the session cookie.
const NAME: &str = "-login=";

/// A request's login is not the one in its cookie.
pub(crate) struct LoginChange {
    pub has_earlier_ended: bool,
    /// The cookie seals no text, under this topic.
    new_topic: Option<Vec<u8>>,
}

impl LoginChange {
    pub fn of(request: &Parts, settings: &Settings) -> Option<LoginChange> {
        let mut cookies = settings.cookie.sent(&request.headers);
        let sent = cookies.find_map(|rest| rest.strip_prefix(NAME.as_bytes()));
        let new_topic = Context::login_of(request).map(|login| [b"login", login].concat());
        let is_same = match (sent, &new_topic) {
            (Some(sent), Some(topic)) => Topic(topic).open(sent, settings).is_some(),
            (sent, topic) => sent.is_none() && topic.is_none(),
        };
        (!is_same).then_some(LoginChange { has_earlier_ended: sent.is_some(), new_topic })
    }

    pub fn set_cookie(&self, settings: &Settings, reply: &mut HeaderMap) {
        let value = match &self.new_topic {
            Some(topic) => &Topic(topic).seal("", settings),
            None => "; Max-Age=0",
        };
        settings.cookie.set(format_args!("{NAME}{value}"), reply);
    }
}
