//! The marks and levels of a program, which sealed tokens know nothing of.
//!
//! Both formats are made as if their tokens were not there, so adding one ends no link or form.

use crate::code::{Function, Span};

/// For each token, how many before it are hashed. One more entry follows the last.
pub(crate) struct Numbering(Vec<u32>);

impl Numbering {
    pub fn without(unhashed: &[Span], tokens: usize) -> Numbering {
        let mut is_hashed = vec![true; tokens];
        for span in unhashed {
            is_hashed[span.first as usize..=span.last as usize].fill(false);
        }
        let counts = is_hashed.into_iter().scan(0, |count, is_hashed| {
            *count += u32::from(is_hashed);
            Some(*count)
        });
        Numbering([0].into_iter().chain(counts).collect())
    }

    pub fn is_hashed(&self, token: usize) -> bool {
        self.0[token] < self.0[token + 1]
    }

    /// Until then, a key is a place in the whole row.
    pub fn renumber_keys(&self, functions: &mut [Function]) {
        for function in functions.iter_mut().filter(|each| each.key != Function::NO_KEY) {
            function.key = self.0[function.key as usize];
        }
    }
}
