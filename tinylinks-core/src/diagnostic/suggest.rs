//! "Did you mean …?"

use smol_str::SmolStr;

/// The first of the nearest `candidates`, if it is near enough to be a slip.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<SmolStr> {
    const LONGEST: usize = 64;
    /// Of those whose length is near. Many errors in a large scope would make a product of the two.
    const MOST_COMPARED: usize = 1000;
    let wanted = name.to_lowercase();
    let letters = wanted.chars().count();
    if letters > LONGEST {
        return None;
    }
    let allowed = (letters + 1) / 3;
    let candidates = candidates
        .into_iter()
        .filter(|&other| other != name && other.len().abs_diff(name.len()) <= 2 * allowed)
        .take(MOST_COMPARED);
    let scored =
        candidates.map(|other| (strsim::osa_distance(&wanted, &other.to_lowercase()), other));
    scored
        .filter(|entry| entry.0 <= allowed)
        .min_by_key(|entry| entry.0)
        .map(|entry| entry.1.into())
}
