//! Externs, typed results, records, enums, labels, built-ins and Rust's own types, through the macro.

mod bodies;
mod built_ins;
mod clauses;
mod derived;
mod events;
mod golden;
mod in_place;
mod labels;
mod newtypes;
mod programs;
mod rust_syntax;
mod rust_types;
mod sealing;
mod typing;
