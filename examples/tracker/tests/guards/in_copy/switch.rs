//! Says which guard is out, and notes those that are asked about.

use std::collections::BTreeSet;
use std::sync::Mutex;

pub static OUT: Mutex<Option<usize>> = Mutex::new(None);
pub static REACHED: Mutex<BTreeSet<usize>> = Mutex::new(BTreeSet::new());

pub fn is_out(guard: usize) -> bool {
    REACHED.lock().unwrap().insert(guard);
    *OUT.lock().unwrap() == Some(guard)
}
