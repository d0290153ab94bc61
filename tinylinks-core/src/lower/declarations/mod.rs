//! What stands at the top level, and is seen throughout the program.

mod clause_types;
mod clauses;
mod constants;
mod externs;
mod predicates;
mod top_level;
mod transactions;
mod type_checks;
mod types;
