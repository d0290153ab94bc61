//! The one place where a user's text becomes markup.

use pulldown_cmark::html::push_html;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use tinylinks::Html;

/// The sanitiser's time grows with the square of the depth.
const MAX_DEPTH: usize = 32;

const START_CODE: Event = Event::Start(Tag::CodeBlock(CodeBlockKind::Indented));
const END_CODE: Event = Event::End(TagEnd::CodeBlock);

pub fn render(text: &str) -> Html {
    let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH;
    let mut events: Vec<_> = Parser::new_ext(text, options).map(html_as_text).collect();
    if nests_too_deep(&events) {
        events = vec![START_CODE, Event::Text(text.into()), END_CODE];
    }
    let mut html = String::new();
    push_html(&mut html, events.into_iter());
    Html::trusted(ammonia::clean(&html))
}

/// A bug report may well mention `<div>`, so HTML is shown as it was typed.
fn html_as_text(event: Event) -> Event {
    match event {
        Event::Html(html) | Event::InlineHtml(html) => Event::Text(html),
        Event::Start(Tag::HtmlBlock) => START_CODE,
        Event::End(TagEnd::HtmlBlock) => END_CODE,
        other => other,
    }
}

fn nests_too_deep(events: &[Event]) -> bool {
    let mut depth = 0;
    events.iter().any(|event| {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        depth > MAX_DEPTH
    })
}
