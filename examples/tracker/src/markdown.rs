//! The one place where a user's text becomes markup.

use pulldown_cmark::{Event, Options, Parser};
use tinylinks::Html;

pub fn render(text: &str) -> Html {
    // A bug report may well mention `<div>`, so HTML is shown as it was typed.
    let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH;
    let events = Parser::new_ext(text, options).map(|event| match event {
        Event::Html(html) | Event::InlineHtml(html) => Event::Text(html),
        other => other,
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    Html::trusted(ammonia::clean(&html))
}
