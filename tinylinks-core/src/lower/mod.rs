//! From the syntax tree, with its sugar gone, to core terms.
//!
//! The errors that need no types are found on the way. A program that has some is still lowered
//! whole, so that the checker can find the rest.
//!
//! | part | job |
//! |---|---|
//! | [`lowered`], [`interface`] | What comes out |
//! | [`lowering`] | The state of the pass. Each folder below adds its methods to it. |
//! | [`names`] | Scopes, built-ins, captures and the rules of modules |
//! | [`expressions`], [`patterns`], [`markup`] | Bodies, as steps |
//! | [`declarations`] | Types, predicates, externs, the transaction and the top level |
//! | [`sites`] | Routes, jobs and `url` |
//! | [`map_names`] | The names that only the map needs |

mod declarations;
mod expressions;
pub mod interface;
mod lowered;
mod lowering;
mod map_names;
mod markup;
mod names;
pub(crate) mod patterns;
mod sites;

pub(crate) use lowered::*;
use lowering::Lowering;

use crate::diagnostic::Report;
use crate::syntax::ast::Program;

pub(crate) fn lower(program: &Program) -> (Lowered, Vec<Report>) {
    let mut lowering = Lowering::new(program);
    lowering.type_declarations(&program.types);
    lowering.check_namespace(program);
    lowering.predicates(&program.predicates);
    lowering.transactions(&program.transactions);
    lowering.main(program);
    lowering.check_labels();
    lowering.resolve_captures();
    (lowering.out, lowering.reports)
}
