//! "Did you mean …?"

use smol_str::SmolStr;

/// The first of the nearest `candidates`, if it is near enough to be a slip.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<SmolStr> {
    const LONGEST: usize = 64;
    let letters = |text: &str| text.chars().flat_map(char::to_lowercase).collect::<Vec<_>>();
    let wanted = letters(name);
    if wanted.len() > LONGEST {
        return None;
    }
    let allowed = (wanted.len() + 1) / 3;
    let candidates = candidates
        .into_iter()
        .filter(|&other| other != name && other.len().abs_diff(name.len()) <= 2 * allowed);
    let scored = candidates.map(|other| (distance(&wanted, &letters(other)), other));
    scored
        .filter(|entry| entry.0 <= allowed)
        .min_by_key(|entry| entry.0)
        .map(|entry| entry.1.into())
}

/// The letters to add, remove, change or swap.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let edit =
                (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1] + 1).min(row[j] + 1);
            let is_swap = i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j];
            row.push(if is_swap { edit.min(rows[i - 1][j - 1] + 1) } else { edit });
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
