//! What stands beside a program: the commands, the map, the manual, and positions in source text.

mod commands;
mod manual;
mod map;
mod source_text;
