//! From tokens to a syntax tree, core terms and a verdict.

use crate::advice::advise;
use crate::analysis::{Analysis, Rules, analyse};
use crate::desugar::desugar;
use crate::diagnostic::{Problem, Report};
use crate::lints;
use crate::lower::interface::Interface;
use crate::lower::{Lowered, lower};
use crate::syntax::ast::Program;
use crate::syntax::parser;
use crate::syntax::tokens::Token;
use crate::token::fingerprint::fingerprint;
use crate::token::hashing::name_closures;
use crate::token::order_captures_by_source;
use crate::token::unhashed::Numbering;

/// A program that has been parsed and lowered, and the errors that this found.
pub(crate) struct Unchecked {
    tree: Program,
    pub lowered: Lowered,
    pub reports: Vec<Report>,
}

pub(crate) struct Verdict {
    /// There is none if a limit was met.
    pub analysis: Option<Analysis>,
    pub errors: Vec<Report>,
    /// A program that has errors has none.
    pub warnings: Vec<Report>,
}

impl Unchecked {
    /// There are core terms whatever the errors, unless the program nests too deep.
    pub fn of(tokens: &[Token]) -> Result<Unchecked, Report> {
        let (mut tree, mut reports) = parser::parse(tokens)?;
        reports.extend(desugar(&mut tree));
        let (mut lowered, more) = lower(&tree);
        reports.extend(more);
        let numbering = Numbering::without(&tree.unhashed, tokens.len());
        lowered.code.fingerprint = fingerprint(tokens, &numbering);
        order_captures_by_source(&mut lowered);
        if reports.is_empty() {
            name_closures(&mut lowered, &tree, tokens, &numbering);
        }
        numbering.renumber_keys(&mut lowered.code.functions);
        lowered.resolve_route_variables();
        Ok(Unchecked { tree, lowered, reports })
    }

    /// The rule set that the source asks for.
    pub fn rules(&self) -> Rules {
        if self.tree.paper { Rules::Paper } else { Rules::Standard }
    }

    pub fn check(&self, tokens: &[Token], rules: Rules) -> Verdict {
        let mut errors = self.reports.clone();
        let analysis = analyse(&self.lowered, tokens, rules, &mut errors);
        advise(&mut errors, &self.tree, &self.lowered, tokens);
        let accepted = analysis.as_ref().filter(|_| errors.is_empty());
        let found = accepted.map(|it| lints::check(&self.tree, &self.lowered, &it.typing));
        let is_denied = |report: &Report| matches!(report.problem, Problem::Denied(_));
        let mut warnings = found.unwrap_or_default();
        if warnings.iter().any(is_denied) {
            errors.extend(warnings.drain(..).filter(is_denied));
        }
        Verdict { analysis: analysis.map(Analysis::settled), errors, warnings }
    }
}

/// The declarations of a module that has no program yet, the errors of its parsing, and those of its lowering.
pub(super) fn interface_of_module(
    tokens: &[Token],
) -> Result<(Interface, [Vec<Report>; 2]), Report> {
    let (mut tree, reports) = parser::parse_open(tokens)?;
    desugar(&mut tree);
    let (lowered, more) = lower(&tree);
    Ok((lowered.interface, [reports, more]))
}
