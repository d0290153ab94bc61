//! The tutorial's site without the check in its form. `tutorial.rs` reads what rustc says of it.

include!(concat!(env!("OUT_DIR"), "/forgotten_check.rs"));
