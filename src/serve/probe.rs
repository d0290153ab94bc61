//! Lets the project's tests and benchmarks reach what the public API wraps. Nothing here is promised.

use tinylinks_core::__private::{Meter, Script};

use super::request::Address;
use super::server::Server;
use super::token::{Kind, Sealer, Visitor};
use crate::{Link, Page, Program};

/// Serves a script that was parsed at run time. It must have been checked, and must yield a page.
pub fn servable(script: Script) -> Program<Page> {
    Program::of(script)
}

/// Each call seals `link` into the string, and says whether that opens.
pub fn round_trip<'a>(server: &'a Server, link: &'a Link) -> impl FnMut(&mut String) -> bool {
    let script = &link.0.run.script;
    let mut sealer = Sealer::new(&server.0, script, Address::ROOT, &[], Visitor::ANYONE);
    move |token| {
        token.clear();
        sealer.seal(&link.0.target, &mut Meter::new(script.budget), token).is_ok()
            && sealer.open(Kind::Link, token.as_bytes()).is_ok()
    }
}
