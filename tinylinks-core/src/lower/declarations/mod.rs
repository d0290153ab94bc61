//! What stands at the top level, and is seen throughout the program.

mod constants;
mod externs;
mod predicates;
mod top_level;
mod transactions;
mod type_checks;
mod types;
