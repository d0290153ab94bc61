//! Asks the real rust-analyzer about the crate in `fixture`. These tests are ignored unless asked for,
//! and then fail if there is none.

mod completion;
mod connection;
mod editor;
mod errors;
#[path = "fixture/lib.rs"]
mod fixture;
mod names;
mod rust;

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use editor::Editor;
// The fixture has its modules at the root of its crate.
use fixture::{pages, policy, store};

/// One server answers all tests, in turn.
fn editor() -> MutexGuard<'static, Editor> {
    static EDITOR: LazyLock<Mutex<Editor>> = LazyLock::new(|| Mutex::new(Editor::open()));
    let mut editor = EDITOR.lock().unwrap_or_else(PoisonError::into_inner);
    editor.undo_all();
    editor
}

/// So each error that the editor shows in it is false.
#[test]
fn rustc_accepts_the_fixture() {
    let site = fixture::site(["ada".to_owned()].into());
    assert_eq!(site.visit("/posts/7").unwrap().status(), 200);
    assert_eq!(fixture::alone::joined().run().unwrap().into_value(), "ab");
    assert_eq!(fixture::alone::sum(1).run().unwrap().into_value(), 7);
}
