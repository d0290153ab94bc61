//! Whether an element leads on by itself, or by htmx.

use scraper::ElementRef;

use super::visit::Agent;

/// Who follows `element`, and to which URL. `plain` is where it leads with scripts off.
pub(super) fn chosen<'a>(
    element: ElementRef<'a>,
    hx_name: &str,
    plain: Option<&'a str>,
    preferred: Agent,
) -> Option<(Agent, &'a str)> {
    let htmx = element.attr(hx_name).or_else(|| element.attr(&format!("data-{hx_name}")));
    let (htmx, plain) =
        (htmx.map(|url| (Agent::Htmx, url)), plain.map(|url| (Agent::Browser, url)));
    if preferred == Agent::Htmx { htmx.or(plain) } else { plain.or(htmx) }
}
