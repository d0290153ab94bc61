//! The ways into this crate, and the pipeline that they share: tokens, syntax tree, core terms, verdict.
//!
//! | door | takes | gives |
//! |---|---|---|
//! | [`compile_tokens`] | the input of the macro | an image to expand to, or errors at its tokens |
//! | [`check_text`] | source text | a verdict, with errors at lines and columns |
//! | `run_text` | that text once parsed, checked or not | the result of running it |
//! | `map_text` | that text once parsed | its map, if it is accepted |

pub(crate) mod check_text;
pub(crate) mod compile_tokens;
#[cfg(feature = "run")]
pub(crate) mod map_text;
#[cfg(feature = "run")]
pub(crate) mod run_text;

use crate::analysis::Rules;
use crate::diagnostic::Report;
use crate::hashing::name_closures;
use crate::lower::{Lowered, lower};
use crate::syntax::tokens::Token;
use crate::syntax::{fingerprint, parser};

/// Parses and lowers. There are core terms whatever the errors, unless the program nests too deep.
fn core_terms(tokens: &[Token]) -> Result<(Lowered, Vec<Report>), Report> {
    let (tree, mut reports) = parser::parse(tokens)?;
    let (mut lowered, more) = lower(&tree);
    reports.extend(more);
    lowered.code.fingerprint = fingerprint(tokens);
    if reports.is_empty() {
        name_closures(&mut lowered, &tree, tokens);
    }
    Ok((lowered, reports))
}

impl Lowered {
    /// The rule set that the source asks for.
    fn rules(&self) -> Rules {
        if self.paper { Rules::Paper } else { Rules::Standard }
    }
}
