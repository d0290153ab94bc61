//! Finds out whether a program is safe by running it on many requests, and following all of its links and forms.

use tinylinks_core::__private::JsonType;
use tinylinks_core::{
    Budget, Click, Evaluated, ParameterType, Parsed, RunError, RunErrorKind, visit_within,
};

const CLICKS_DEEP: usize = 3;
const JSON_DEEP: usize = 6;

/// What is typed into the first form: every pair of these, for its first label and for the others.
const FIRST: [&str; 5] = ["0", "1", "2", "", "ann"];

/// What is typed into a later form's fields, given each label.
const LATER: [fn(&str) -> String; 3] = [|_| "1".to_owned(), |_| "7".to_owned(), str::to_owned];

/// A fault is not wrong, so a small budget is all that an endless program needs.
pub fn goes_wrong(program: &Parsed) -> bool {
    let mut urls = vec!["/".to_owned()];
    for route in program.routes() {
        urls.extend(pairs(&FIRST[..3]).map(|mut next| {
            let url = route.url(|parameter| match (parameter.value_type(), next()) {
                (ParameterType::Bool, text) => (text == "1").to_string(),
                (_, text) => text,
            });
            let body = match route.json_types() {
                [] if route.takes_body() => next(),
                [] => String::new(),
                types => json(types, 0, JSON_DEEP, &mut next),
            };
            format!("{} {url} {body}", route.method())
        }));
    }
    urls.dedup();
    urls.iter()
        .any(|url| is_wrong(visit_within(program, url, Budget::default().steps(5000)), CLICKS_DEEP))
}

/// A value of the type at `place`. `next` gives digits, which are its scalars and make its choices.
fn json(
    types: &[JsonType],
    place: usize,
    depth: usize,
    next: &mut dyn FnMut() -> String,
) -> String {
    let number = |next: &mut dyn FnMut() -> String| next().parse::<usize>().unwrap();
    let Some(depth) = depth.checked_sub(1) else { return "null".to_owned() };
    let array = |items: Vec<String>| format!("[{}]", items.join(","));
    match &types[place] {
        JsonType::Unit => "null".to_owned(),
        JsonType::Bool => (next() == "1").to_string(),
        JsonType::Int { .. } => next(),
        JsonType::String | JsonType::Text { .. } => format!("{:?}", next()),
        JsonType::Option(_) if next() == "0" => "null".to_owned(),
        JsonType::Option(inner) => json(types, *inner, depth, next),
        JsonType::List(item) => {
            array((0..number(next)).map(|_| json(types, *item, depth, next)).collect())
        }
        JsonType::Tuple(all) => array(all.iter().map(|&of| json(types, of, depth, next)).collect()),
        JsonType::Record { fields, .. } => {
            let entries = fields
                .iter()
                .map(|it| format!("\"{}\":{}", it.name, json(types, it.of, depth, next)));
            format!("{{{}}}", entries.collect::<Vec<_>>().join(","))
        }
        JsonType::Enum(variants) => {
            let variant = &variants[number(next) % variants.len()];
            format!("{{\"{}\":{}}}", variant.name, json(types, variant.holds, depth, next))
        }
    }
}

/// For each two of `texts`, something that gives the first once, and then the second.
fn pairs(texts: &'static [&str]) -> impl Iterator<Item = impl FnMut() -> String> {
    let all = texts.iter().flat_map(move |&first| texts.iter().map(move |&second| (first, second)));
    all.map(|(mut next, second)| move || std::mem::replace(&mut next, second).to_owned())
}

fn is_wrong(outcome: Result<Evaluated, RunError>, clicks: usize) -> bool {
    let page = match outcome {
        Ok(page) => page,
        Err(error) => return error.kind() == RunErrorKind::Wrong,
    };
    clicks > 0
        && page
            .clicks()
            .iter()
            .any(|click| attempts(click, clicks).any(|next| is_wrong(next, clicks - 1)))
}

fn attempts(click: &Click, clicks: usize) -> impl Iterator<Item = Result<Evaluated, RunError>> {
    let mut labels = 0;
    let first = click.follow(|label| {
        labels += 1;
        LATER[0](label)
    });
    let others = LATER[1..].iter().filter(move |_| labels > 0).map(|typed| click.follow(typed));
    let is_first = labels > 0 && clicks == CLICKS_DEEP;
    let typed =
        pairs(&FIRST).step_by(if labels == 1 { FIRST.len() } else { 1 }).filter(move |_| is_first);
    [first].into_iter().chain(others).chain(typed.map(|mut next| click.follow(|_| next())))
}
