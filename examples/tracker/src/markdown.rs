//! The one place where a user's text becomes markup. That is at most `GROWTH` times as large, plus `SLACK`.

use linkify::{LinkFinder, LinkKind};
use pulldown_cmark::html::push_html;
use pulldown_cmark::{
    CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd, TextMergeStream,
};
use tinylinks::Html;
use tokio::sync::Semaphore;

use crate::slow_work::in_turn;

/// The sanitiser's time grows with the square of the depth.
const MAX_DEPTH: usize = 32;
/// More than escaping can cause, so that any text fits if it is shown as typed.
const GROWTH: usize = 10;
const SLACK: usize = 2000;

const START_CODE: Event = Event::Start(Tag::CodeBlock(CodeBlockKind::Indented));
const END_CODE: Event = Event::End(TagEnd::CodeBlock);

pub async fn render(text: String) -> anyhow::Result<Html> {
    static TURNS: Semaphore = Semaphore::const_new(2);
    in_turn(&TURNS, move || Html::trusted(formatted(&text).unwrap_or_else(|| as_typed(&text))))
        .await
}

/// `None` if the text is beyond the bounds.
fn formatted(text: &str) -> Option<String> {
    let fits = |html: &String| html.len() <= GROWTH * text.len() + SLACK;
    let mut options = Options::ENABLE_STRIKETHROUGH;
    options.set(Options::ENABLE_TABLES, most_cells(text) <= text.len() + SLACK);
    let events: Vec<_> =
        TextMergeStream::new(Parser::new_ext(text, options)).map(html_as_text).collect();
    if nests_too_deep(&events) {
        return None;
    }
    let html = Some(to_html(link_bare_urls(events))).filter(fits)?;
    Some(ammonia::clean(&html)).filter(fits)
}

fn as_typed(text: &str) -> String {
    to_html(vec![START_CODE, Event::Text(text.into()), END_CODE])
}

fn to_html(events: Vec<Event>) -> String {
    let mut html = String::new();
    push_html(&mut html, events.into_iter());
    html
}

/// The parser fills each short row of a table with empty cells, before anything can stop it.
fn most_cells(text: &str) -> usize {
    let (mut columns, mut cells) = (0, 0);
    for line in text.lines().flat_map(|line| line.split('\r')) {
        columns = if line.is_empty() { 0 } else { line.matches('|').count().max(columns) };
        cells += columns;
    }
    cells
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

fn link_bare_urls(events: Vec<Event>) -> Vec<Event> {
    let (mut linked, mut open_links_or_code) = (Vec::new(), 0);
    for event in events {
        match &event {
            Event::Start(Tag::Link { .. } | Tag::Image { .. } | Tag::CodeBlock(_)) => {
                open_links_or_code += 1
            }
            Event::End(TagEnd::Link | TagEnd::Image | TagEnd::CodeBlock) => open_links_or_code -= 1,
            Event::Text(text) if open_links_or_code == 0 => {
                push_with_links(&mut linked, text);
                continue;
            }
            _ => {}
        }
        linked.push(event);
    }
    linked
}

fn push_with_links(events: &mut Vec<Event>, text: &str) {
    for span in LinkFinder::new().kinds(&[LinkKind::Url]).spans(text) {
        let part = || span.as_str().to_owned().into();
        if span.kind().is_some() && span.as_str().starts_with("http") {
            let (link_type, title, id) = (LinkType::Autolink, "".into(), "".into());
            let start = Event::Start(Tag::Link { link_type, dest_url: part(), title, id });
            events.extend([start, Event::Text(part()), Event::End(TagEnd::Link)]);
        } else {
            events.push(Event::Text(part()));
        }
    }
}
