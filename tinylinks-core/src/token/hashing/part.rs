//! One item, apart from all that it refers to.

use smol_str::SmolStr;

use crate::code::Digest;
use crate::lower::VariableId;
use crate::token::fingerprint::sip_hash;
use crate::token::wire::{Wire, write_bytes};

#[derive(Default)]
pub(super) struct Part {
    /// What is declared has one, with the number of its token. Every cycle passes through such an item.
    pub name: Option<(SmolStr, usize)>,
    pub spelled: Streams,
    /// What its blanks stand for, in order.
    pub references: Vec<Reference>,
    /// In any order.
    pub captures: Vec<VariableId>,
    pub reads_markup: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Reference {
    Variable(VariableId),
    /// By its place among all the items.
    Item(usize),
}

/// Whether the exact hash has the names that the tokens bind. The loose one always has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Binders {
    Blank,
    Named,
}

impl Part {
    /// `sort` says what sort of item it is.
    pub fn starting(sort: u8) -> Part {
        let mut part = Part::default();
        part.spelled.letter(sort);
        part
    }

    pub fn items(&self) -> impl Iterator<Item = usize> {
        self.references.iter().filter_map(|reference| match *reference {
            Reference::Item(item) => Some(item),
            Reference::Variable(_) => None,
        })
    }

    pub fn blank(&mut self, letter: u8, reference: Reference) {
        self.spelled.letter(letter);
        self.references.push(reference);
    }
}

/// The bytes behind the two hashes. The methods add to both.
#[derive(Default)]
pub(super) struct Streams {
    pub exact: Vec<u8>,
    pub loose: Vec<u8>,
}

impl Streams {
    pub fn both(&mut self, write: impl Fn(&mut Vec<u8>)) {
        write(&mut self.exact);
        write(&mut self.loose);
    }

    pub fn letter(&mut self, letter: u8) {
        self.both(|out| out.push(letter));
    }

    pub fn number(&mut self, number: usize) {
        self.both(|out| number.write(out));
    }

    pub fn text(&mut self, text: &str) {
        self.both(|out| write_bytes(text.as_bytes(), out));
    }

    pub fn digests(&mut self, [exact, loose]: [Digest; 2]) {
        exact.write(&mut self.exact);
        loose.write(&mut self.loose);
    }

    /// The exact one, and then the loose one.
    pub fn hashed(&self) -> [Digest; 2] {
        [&self.exact, &self.loose].map(|bytes| Digest(sip_hash(bytes).as_bytes()))
    }
}
