//! Records, enums, typed labels, built-ins and Rust's own types, through the macro.

mod built_ins;
mod labels;
mod sealing;
