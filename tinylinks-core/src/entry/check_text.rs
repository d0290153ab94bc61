//! Parsing and checking source text.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::pipeline::{Unchecked, Verdict};
use crate::analysis::{Analysis, Notation, Rules};
use crate::code::Span;
use crate::diagnostic::{Diagnostic, Problem, Region, Report, explain_all};
use crate::stack::on_large_stack;
use crate::syntax::text::{Place, lex};
use crate::syntax::tokens::Token;

/// A program that fits the grammar. It may still have errors of other kinds.
pub struct Parsed {
    pub(crate) unchecked: Unchecked,
    pub(crate) tokens: Vec<Token>,
    places: Vec<Place>,
    pub(crate) file: String,
}

impl Parsed {
    /// The rule set that the source asks for: the paper's if it starts with `#![paper]`.
    pub fn rules(&self) -> Rules {
        self.unchecked.rules()
    }

    /// Sets the name by which run-time errors refer to the source.
    #[must_use]
    pub fn in_file(self, file: impl Into<String>) -> Parsed {
        Parsed { file: file.into(), ..self }
    }
}

impl fmt::Debug for Parsed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parsed").field("file", &self.file).finish_non_exhaustive()
    }
}

/// Parses a program. It may start with a byte-order mark, and its lines may end in LF, CRLF or CR.
///
/// # Errors
///
/// If it does not fit the grammar or is beyond a limit: those errors, and any others that the rest of it has.
pub fn parse(source: &str) -> Result<Parsed, Vec<Diagnostic>> {
    let parsed = on_large_stack(|| {
        let (tokens, places) = lex(source);
        let parsed = tokens.and_then(|tokens| Ok((Unchecked::of(&tokens)?, tokens)));
        let (mut program, tokens) = parsed.map_err(|report| diagnostics(&[report], &places))?;
        if program.reports.iter().any(|report| {
            matches!(report.problem, Problem::Syntax(_) | Problem::Habit(_) | Problem::Limit(_))
        }) {
            return Err(diagnostics(&program.check(&tokens, program.rules()).errors, &places));
        }
        program.lowered.locate(|token| places[token as usize].location);
        Ok(Parsed { unchecked: program, tokens, places, file: "<source>".to_owned() })
    });
    parsed.unwrap_or_else(|report| Err(diagnostics(&[report], &[])))
}

/// The type and the effects of a program that was accepted.
#[derive(Clone)]
pub struct Checked {
    analysis: Arc<Analysis>,
    readable: OnceLock<String>,
    paper: OnceLock<String>,
    warnings: Vec<Diagnostic>,
}

impl Checked {
    /// What the program does safely but almost surely does not mean, unless it has switched that off.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The type, with its preconditions and postconditions.
    pub fn type_in(&self, notation: Notation) -> &str {
        let printed = match notation {
            Notation::Readable => &self.readable,
            Notation::Paper => &self.paper,
        };
        let print = || self.analysis.print(notation);
        printed.get_or_init(|| on_large_stack(print).unwrap_or_else(|_| print()))
    }
}

impl fmt::Debug for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let of = self.type_in(Notation::Readable);
        f.debug_struct("Checked").field("type", &of).field("warnings", &self.warnings).finish()
    }
}

/// Infers the type and the effects of a program.
///
/// # Errors
///
/// The program's errors, up to the first 100.
pub fn check(program: &Parsed, rules: Rules) -> Result<Checked, Vec<Diagnostic>> {
    let checked = on_large_stack(|| match program.unchecked.check(&program.tokens, rules) {
        Verdict { analysis: Some(analysis), errors, warnings } if errors.is_empty() => {
            let warnings = diagnostics(&warnings, &program.places);
            let (readable, paper) = Default::default();
            Ok(Checked { analysis: Arc::new(analysis), readable, paper, warnings })
        }
        refused => Err(refused.errors),
    });
    checked
        .unwrap_or_else(|report| Err(vec![report]))
        .map_err(|reports| diagnostics(&reports, &program.places))
}

fn diagnostics(reports: &[Report], places: &[Place]) -> Vec<Diagnostic> {
    let region =
        |span: Span| match (places.get(span.first as usize), places.get(span.last as usize)) {
            (Some(first), Some(last)) => {
                let bytes = first.bytes.start..last.bytes.end.max(first.bytes.end);
                Region { bytes, line: first.location.line, column: first.location.column }
            }
            _ => Region { bytes: 0..0, line: 1, column: 1 },
        };
    explain_all(reports).into_iter().map(|each| each.placed(region)).collect()
}
