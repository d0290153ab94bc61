//! Drawing the map of source text.

use super::check_text::{Parsed, check};
use crate::analysis::Rules;
use crate::code::Code;
use crate::diagnostic::Diagnostic;
use crate::map::draw_map;

/// Checks a program, and draws it as the text of a Mermaid flowchart, as `Program::map` does.
///
/// # Errors
///
/// Those of [`check`]. A refused program has no map, since its guards would not hold.
pub fn map(program: &Parsed, rules: Rules) -> Result<String, Vec<Diagnostic>> {
    check(program, rules)?;
    let map_names = program.unchecked.lowered.map_names(&program.tokens);
    Ok(draw_map(&Code { map_names, ..program.unchecked.lowered.code.clone() }))
}
