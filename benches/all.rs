//! Runs the benchmarks in `peers`. That is a workspace of its own, so that no other command builds the peers.
//!
//! `cargo bench -- NAME` runs one of `engines`, `turns`, `http`, `rights`, `checking` and `builds`.

use std::process::{Command, ExitCode};

fn main() -> std::io::Result<ExitCode> {
    let (flags, names): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with('-'));
    // `cargo test --all-targets` runs this too, without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.arg("bench").args(names.iter().flat_map(|name| ["--bench", name]));
    let status =
        cargo.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers")).status()?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
