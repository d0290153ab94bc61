//! Pastes the tutorial's Rust into one file, as its reader does, and into another without one check.

use std::path::PathBuf;
use std::{env, fs};

const TUTORIAL: &str = "../../docs/tutorial.md";
const CHECK: &str = "// The form's own check.";

fn main() {
    println!("cargo::rerun-if-changed={TUTORIAL}");
    let page = fs::read_to_string(TUTORIAL).unwrap().replace("\r\n", "\n");
    let blocks = page.split("```").filter_map(|block| block.strip_prefix("rust\n"));
    let site = blocks.collect::<Vec<_>>().join("\n");
    let forgotten: String =
        site.split_inclusive('\n').filter(|line| !line.contains(CHECK)).collect();

    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(out.join("site.rs"), site).unwrap();
    fs::write(out.join("forgotten_check.rs"), forgotten).unwrap();
}
