//! Blocks and expressions, each to a row of steps and the operand that holds its value.

mod choice;
mod functions;
mod records;
mod values;
