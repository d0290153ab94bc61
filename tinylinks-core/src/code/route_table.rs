//! Which route takes a method and a path. Each method has routes of its own.
//!
//! The `matchit` that axum pins knows no text after a parameter, as in `/{id}.png`. So routes are
//! grouped by such *suffixes*, and each group is asked for the path without its own.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;
use smol_str::SmolStr;

use super::{Method, PathPart, Route, RouteId};
use crate::percent::respelled;

/// Each with the number of its segment.
type Suffixes = Vec<(usize, String)>;

/// For each segment: the length of the fixed text that starts it, its sort, and the length of its
/// suffix. Of the routes that match, the greatest wins.
type Closeness = Vec<(usize, Segment, usize)>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Segment {
    Rest,
    Parameter,
    Fixed,
}

#[derive(Default)]
pub(crate) struct RouteTable(Vec<Group>);

struct Group {
    method: Method,
    suffixes: Suffixes,
    router: matchit::Router<(RouteId, Closeness)>,
}

/// A route is for a method and a URL that an earlier one has.
pub(crate) struct Conflict;

impl RouteTable {
    /// A conflict has been reported, so only an unchecked run has one.
    pub fn of(routes: &[Route]) -> RouteTable {
        let mut table = RouteTable::default();
        routes.iter().enumerate().for_each(|(id, route)| _ = table.insert(id.into(), route));
        table
    }

    pub fn insert(&mut self, id: RouteId, route: &Route) -> Result<(), Conflict> {
        // A job has no parts, and nor has a path with a mistake.
        if route.parts.is_empty() {
            return Ok(());
        }
        let (pattern, suffixes, closeness) = taken_apart(&route.parts);
        let is_own = |group: &Group| group.method == route.method && group.suffixes == suffixes;
        let group = self.0.iter().position(is_own).unwrap_or_else(|| {
            self.0.push(Group { method: route.method, suffixes, router: matchit::Router::new() });
            self.0.len() - 1
        });
        self.0[group].router.insert(pattern, (id, closeness)).map_err(|_| Conflict)
    }

    /// The route that takes `path`, whatever the types of its parameters, and the text of each that it names.
    pub fn find(&self, method: Method, path: &str) -> Option<(RouteId, Vec<SmolStr>)> {
        let path = respelled(path);
        let groups = self.0.iter().filter(|group| group.method == method);
        let found = groups.filter_map(|Group { suffixes, router, .. }| {
            let path = without(suffixes, &path)?;
            let found = router.at(&path).ok()?;
            let decoded = |(_, text)| percent_decode_str(text).decode_utf8().ok().map(SmolStr::new);
            Some((found.value, found.params.iter().map(decoded).collect::<Option<_>>()?))
        });
        found.max_by_key(|((_, closeness), _)| closeness).map(|((id, _), texts)| (*id, texts))
    }

    /// The same for each method that has one, `GET` first.
    pub fn find_all(&self, path: &str) -> impl Iterator<Item = (RouteId, Vec<SmolStr>)> {
        Method::ALL.into_iter().filter_map(|method| self.find(method, path))
    }
}

/// Gives a pattern for `matchit`. Parameters go by position, so that their names tell no two paths apart.
fn taken_apart(parts: &[PathPart]) -> (String, Suffixes, Closeness) {
    // Fixed text is escaped, so it holds no braces.
    let marked = parts.iter().map(|part| match part {
        PathPart::Fixed(text) => text.as_str(),
        PathPart::Segment(_) => "{}",
        PathPart::Rest(_) => "{*}",
    });
    let (mut pattern, mut suffixes, mut closeness) = (Vec::new(), Vec::new(), Vec::new());
    for (index, segment) in marked.collect::<String>().split('/').enumerate() {
        let Some((prefix, (star, suffix))) = segment
            .split_once('{')
            .and_then(|(prefix, rest)| Some((prefix, rest.split_once('}')?)))
        else {
            pattern.push(segment.to_owned());
            closeness.push((segment.len(), Segment::Fixed, 0));
            continue;
        };
        pattern.push(format!("{prefix}{{{star}p{index}}}"));
        suffixes.extend((!suffix.is_empty()).then(|| (index, suffix.to_owned())));
        let sort = if star.is_empty() { Segment::Parameter } else { Segment::Rest };
        closeness.push((prefix.len(), sort, suffix.len()));
    }
    (pattern.join("/"), suffixes, closeness)
}

/// `path` is respelled, so each `%` in it starts an escape, which no suffix may cut.
fn without<'a>(suffixes: &Suffixes, path: &'a str) -> Option<Cow<'a, str>> {
    if suffixes.is_empty() {
        return Some(path.into());
    }
    let mut segments: Vec<_> = path.split('/').collect();
    for (index, suffix) in suffixes {
        let segment = segments.get_mut(*index)?;
        let is_whole =
            |kept: &&str| !kept.is_empty() && !kept.bytes().rev().take(2).any(|byte| byte == b'%');
        *segment = segment.strip_suffix(suffix).filter(is_whole)?;
    }
    Some(segments.join("/").into())
}
