//! What is cached of each term, so that most walks can skip it at a glance.

use super::kind::{Tag, TermKind};
use crate::analysis::effects::caps::LEVEL;

/// What a term has somewhere in it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Traits(pub u16);

impl Traits {
    /// A name of any kind.
    pub const OPEN: Traits = Traits(1);
    /// Its value may be or hold a function, a link or a form that needs something.
    pub const CARRIES: Traits = Traits(1 << 1);
    /// A page that needs something.
    pub const PAGE: Traits = Traits(1 << 2);
    /// A closure that is known by its code.
    pub const CODE: Traits = Traits(1 << 3);
    /// A closure that is known by its summary.
    pub const SUMMED_UP: Traits = Traits(1 << 4);
    /// A [`TermKind::Items`].
    pub const ITEMS: Traits = Traits(1 << 5);
    pub const CHOICE: Traits = Traits(1 << 6);
    /// The first item of a list that is not known.
    pub const HEAD: Traits = Traits(1 << 7);
    /// A [`TermKind::Item`].
    pub const ITEM: Traits = Traits(1 << 8);
    pub const MISTAKE: Traits = Traits(1 << 9);

    /// A constructor with fields.
    pub const BUILT: Traits = Traits(1 << 10);

    /// A number or a text that folding has made, and that the source does not have.
    pub const FOLDED: Traits = Traits(1 << 11);

    /// A name for something that was not looked into, to save work.
    pub const SKIMMED: Traits = Traits(1 << 12);

    pub const FUNCTION: Traits = Traits::CODE.or(Traits::SUMMED_UP);
    /// More than data has.
    pub const RICH: Traits = Traits::FUNCTION.or(Traits::PAGE).or(Traits::ITEMS);

    #[inline(always)]
    pub const fn or(self, other: Traits) -> Traits {
        Traits(self.0 | other.0)
    }

    #[inline(always)]
    pub fn has(self, any: Traits) -> bool {
        self.0 & any.0 != 0
    }

    fn without(self, other: Traits) -> Traits {
        Traits(self.0 & !other.0)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Measure {
    pub traits: Traits,
    /// One more than the number of its newest local, or 0.
    pub locals: u32,
    /// In nodes, with nothing shared.
    pub size: u32,
    /// How deep a walk over it recurses.
    pub height: u32,
    /// The constructors, operators and rests of lists between its top and a name, at most.
    pub depth: u8,
    pub operators: u8,
    pub tails: u8,
    /// How deep closures are inside closures and lists.
    pub nesting: u8,
}

macro_rules! raise {
    ($ours:ident, $theirs:ident: $($field:ident),*) => {$(
        if $theirs.$field > $ours.$field {
            $ours.$field = $theirs.$field;
        }
    )*};
}

impl Measure {
    #[inline(always)]
    pub fn add_part(&mut self, part: &Measure) {
        self.traits.0 |= part.traits.0;
        self.size = self.size.saturating_add(part.size);
        raise!(self, part: locals, height, depth, operators, tails, nesting);
    }

    /// The measure of a term of `kind`, given that of all its parts together.
    pub fn under(mut self, kind: TermKind) -> Measure {
        let deeper = u8::from(self.traits.has(Traits::OPEN));
        self.size = self.size.saturating_add(1);
        self.height +=
            if matches!(kind, TermKind::If | TermKind::Built(Tag::Cons)) { 1 } else { LEVEL };
        if matches!(
            kind,
            TermKind::Built(_) | TermKind::Part(..) | TermKind::Field(_) | TermKind::With(_)
        ) {
            self.depth = self.depth.saturating_add(deeper);
        }
        if matches!(kind, TermKind::Unary(_) | TermKind::Binary(_) | TermKind::Append { .. }) {
            self.operators = self.operators.saturating_add(deeper);
        }
        if kind == TermKind::REST {
            self.tails = self.tails.saturating_add(deeper);
        }
        let traits = self.traits;
        self.traits = match kind {
            TermKind::Mistake => Traits::MISTAKE,
            TermKind::Local { number, carries, is_skimmed } => {
                self.locals = number + 1;
                let own = if carries { Traits::OPEN.or(Traits::CARRIES) } else { Traits::OPEN };
                if is_skimmed { own.or(Traits::SKIMMED) } else { own }
            }
            TermKind::Parameter(_) | TermKind::Result(_) => Traits::OPEN.or(Traits::CARRIES),
            TermKind::Item(_) => Traits::OPEN.or(Traits::CARRIES).or(Traits::ITEM),
            TermKind::HEAD => traits.or(Traits::HEAD),
            TermKind::Built(_) if self.size > 1 => traits.or(Traits::BUILT),
            TermKind::Choice => traits.or(Traits::CHOICE),
            TermKind::Unary(_) | TermKind::Binary(_) | TermKind::If => {
                traits.without(Traits::CARRIES)
            }
            TermKind::Closure(_) => traits.or(Traits::CODE).or(Traits::CARRIES),
            TermKind::Function(_) => traits.or(Traits::SUMMED_UP).or(Traits::CARRIES),
            TermKind::Page if self.size == 1 => traits,
            TermKind::Page | TermKind::Guard(_) => {
                traits.without(Traits::FUNCTION).or(Traits::PAGE).or(Traits::CARRIES)
            }
            TermKind::Items(summary) => {
                self.nesting = self.nesting.max(summary.nesting);
                traits.or(Traits::ITEMS).or(Traits(summary.traits))
            }
            _ => traits,
        };
        match kind {
            _ if !self.traits.has(Traits::FUNCTION) => self.nesting = 0,
            TermKind::Closure(_)
            | TermKind::Built(Tag::Cons)
            | TermKind::Append { .. }
            | TermKind::Items(_) => self.nesting = self.nesting.saturating_add(1),
            _ => {}
        }
        self
    }
}
