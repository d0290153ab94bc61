//! The path of a route, as axum writes one.

use smol_str::SmolStr;

use crate::code::PathPart;
use crate::diagnostic::BadPath;
use crate::percent::{is_dot_segment, respelled};

/// `matchit` can name no more.
const MOST_PARAMETERS: usize = 24;

/// Its parts, and the names in it. The parts refer to those by their places.
pub(crate) fn parse(path: &str) -> Result<(Vec<PathPart>, Vec<SmolStr>), BadPath> {
    check_segments(path)?;
    let (mut parts, mut names) = (Vec::new(), Vec::new());
    let (mut fixed, mut rest) = (String::new(), path);
    while let Some(at) = rest.find(['{', '}']) {
        fixed.push_str(&rest[..at]);
        let (brace, after) = rest[at..].split_at(1);
        if let Some(after) = after.strip_prefix(brace) {
            fixed.push_str(brace);
            rest = after;
            continue;
        }
        let (inside, after) =
            after.split_once('}').filter(|_| brace == "{").ok_or(BadPath::Braces)?;
        let (name, part) = match inside.strip_prefix('*') {
            Some(_) if !after.is_empty() => return Err(BadPath::RestNotLast),
            Some(name) => (name, PathPart::Rest(names.len())),
            None => (inside, PathPart::Segment(names.len())),
        };
        if name.is_empty() || name.contains(['/', '{', '*']) {
            return Err(BadPath::Braces);
        } else if !names.is_empty() && !fixed.contains('/') {
            return Err(BadPath::TwoInSegment);
        } else if names.iter().any(|other| other == name) {
            return Err(BadPath::NamedTwice(name.into()));
        } else if names.len() == MOST_PARAMETERS {
            return Err(BadPath::TooManyParameters(MOST_PARAMETERS));
        }
        parts.extend([PathPart::Fixed(respelled(&std::mem::take(&mut fixed)).into()), part]);
        names.push(name.into());
        rest = after;
    }
    fixed.push_str(rest);
    parts.extend((!fixed.is_empty()).then(|| PathPart::Fixed(respelled(&fixed).into())));
    Ok((parts, names))
}

fn check_segments(path: &str) -> Result<(), BadPath> {
    if !path.starts_with('/') {
        return Err(BadPath::NoSlash);
    } else if let Some(character) = path.chars().find(|character| "?#".contains(*character)) {
        return Err(BadPath::BeyondPath(character));
    } else if path.contains("//") {
        return Err(BadPath::EmptySegment);
    }
    path.split('/').try_for_each(|segment| match segment.strip_prefix(':') {
        Some(name) => Err(BadPath::OldSpelling(format!("{{{name}}}"))),
        None if segment.starts_with('*') => Err(BadPath::OldSpelling(format!("{{{segment}}}"))),
        None if is_dot_segment(&respelled(segment)) => Err(BadPath::DotSegment),
        None => Ok(()),
    })
}
