//! The hashes by which a program with routes names its closures in tokens.

use crate::token::wire::{Wire, wire};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Digest(pub [u8; 16]);

/// Each hash is of all the source that the closure can reach.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ClosureName {
    pub exact: Digest,
    /// Without its markup. There is none if that would fit other code too, or if the markup can be read.
    pub loose: Option<Loose>,
    /// Whether it can reach a `Text` or an `Elem` pattern.
    pub reads_markup: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Loose {
    /// With the code that leads to it. This is the one that is sealed.
    pub placed: Digest,
    /// Of the closure alone. Tokens of the first release hold this.
    pub body: Digest,
}

wire!(struct ClosureName { exact, loose, reads_markup });
wire!(struct Loose { placed, body });

impl Wire for Digest {
    fn write(&self, out: &mut Vec<u8>) {
        out.extend(self.0);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        Some(Digest(input.split_off(..size_of::<Digest>())?.try_into().ok()?))
    }
}
