//! Every cap of the effects analysis, with its reason.
//!
//! A cap only ever adds a need or drops a fact, so none can make an unsafe program pass. None
//! counts pages, calls or events, so a site is not refused for being large.

/// How much of a value a summary may spell out. What is beyond is treated as a local is.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    /// How far below the top of a value a name may be. `grow(1 :: items)` would go on for ever.
    pub depth: u8,
    /// How deep operators may nest in an event. Each call can double the ways to nest them.
    pub operators: u8,
    /// The same in a condition, where each one more costs a recursion one more round.
    pub operators_in_tests: u8,
    /// How many times a list's rest may be taken. Past that, an item is just some item.
    pub tails: u8,
    /// How many items a need may range over only because its condition is about them.
    pub spare_items: usize,
    /// Whether results are merged into one of finitely many shapes, so that a recursion settles.
    pub widens: bool,
}

impl Detail {
    /// For a body that is evaluated once.
    pub const EXACT: Detail = Detail {
        depth: u8::MAX,
        operators: 6,
        operators_in_tests: 3,
        tails: 16,
        spare_items: 2,
        widens: false,
    };
    /// For one that is part of a recursion. There are only so many summaries within it.
    pub const WIDE: Detail = Detail {
        depth: 9,
        operators: 2,
        operators_in_tests: 0,
        tails: 0,
        spare_items: 1,
        widens: true,
    };
    /// For a body that the first attempt could not afford.
    const COARSE: Detail = Detail { depth: 3, operators: 0, spare_items: 0, ..Detail::WIDE };
}

/// How closely one pass over the program looks at what is unlikely to matter. The next pass is made
/// only if the program is refused, and something that was *skimmed* has reached a fact or a need.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// Inert code gets little fuel.
    Least,
    Closer,
    /// Nothing is skimmed. A table can then be costly for all that use it, so this pass is given up
    /// as soon as any function runs out of fuel.
    Full,
}

impl Effort {
    /// A choice with more arms than this is a table, and so is a written list with more items.
    pub fn table_entries(self) -> usize {
        match self {
            Effort::Least => 64,
            Effort::Closer => 192,
            Effort::Full => usize::MAX,
        }
    }
}

/// The fuel that a function of so many steps has for itself, in each attempt.
pub(super) fn allowance(steps: usize) -> usize {
    100_000 + 300 * steps
}

/// The same for inert code, which cannot borrow.
pub(super) fn thrifty_allowance(steps: usize) -> usize {
    30_000 + 30 * steps
}

/// What one function may borrow, in a program of so many steps.
pub(super) fn loan(steps: usize) -> usize {
    6_000_000 + 300 * steps
}

/// A function starts with the first, and falls back on the next if its fuel runs out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Attempt {
    Fine,
    /// No two of its tests are known to agree, so conditions stay as simple as its branches.
    Coarse,
    /// It also has summaries of its own for all that it calls, which are as coarse.
    CoarseThroughout,
}

impl Attempt {
    pub const ALL: [Attempt; 3] = [Attempt::Fine, Attempt::Coarse, Attempt::CoarseThroughout];

    pub fn next(self) -> Option<Attempt> {
        Attempt::ALL.get(self as usize + 1).copied()
    }

    /// What all functions together may borrow in this attempt. It bounds the time that a pass takes.
    pub fn reserve(self, loan: usize) -> usize {
        match self {
            Attempt::Fine => 2 * loan,
            Attempt::Coarse => loan / 4,
            Attempt::CoarseThroughout => loan,
        }
    }

    pub fn detail(self, wanted: Detail) -> Detail {
        if self == Attempt::Fine { wanted } else { Detail::COARSE }
    }

    /// How many events of its predicate a need is compared with, if none is written alike.
    /// Each adds an equality to its condition.
    pub fn rivals(self) -> usize {
        if self == Attempt::Fine { 4096 } else { 8 }
    }

    /// How deep closures may nest in an argument before they are summed up, where that loses
    /// nothing. Each level can double the ways in which a function is called.
    pub fn nesting(self) -> u8 {
        if self == Attempt::Fine { 3 } else { 1 }
    }

    /// How many calls in a row may pass a function a deeper closure than the last, before the
    /// closure is summed up whatever that loses. A recursion can wrap one at each turn.
    pub fn growth(self) -> usize {
        if self == Attempt::Fine { 3 } else { 0 }
    }
}

/// Walks over terms recurse. A variable whose value is higher than this gets a name instead.
pub(super) const HEIGHT: u32 = 1 << 14;

/// What one level adds to that height. A list's item or a test in a condition adds 1, since those
/// get long in ordinary programs, and their walks are light.
pub(super) const LEVEL: u32 = 16;

/// A term that is not a variable's value may be this high. Past it the attempt is given up.
pub(super) const GREATEST_HEIGHT: u32 = 3 * HEIGHT;

/// A result is spelled out to this depth, and a list in it to this length, if it holds a local.
pub(super) const OUTLINE_DEPTH: usize = 64;

/// What a variant adds to that depth, or to a recursion's. An enum can hold itself twice.
pub(super) const VARIANT_DEPTH: usize = 4;

/// In a recursion, a need or a fact may range over this many lists. A tree has no end of them.
pub(super) const QUANTIFIERS: usize = 4;

/// A closure that a recursion keeps wrapping may speak of this many values. One with more is passed
/// as a function that is not known, which gives no facts.
pub(super) const WRAPPED_NAMES: usize = 6;

/// The same goes for all such closures once a function has had this many. Two of them multiply.
pub(super) const WRAPPED_SHAPES: usize = 24;

/// A recursion may go on adding closures to a choice until this many cannot be merged with another
/// of their code. Then they are summed up.
pub(super) const UNMERGED_CLOSURES: usize = 3;

/// A recursion may pass itself a list of closures in this many new shapes that are no smaller than
/// the last, as a merge sort does. The attempt is then given up, since all its fuel would go that way.
pub(super) const UNROLLED_TURNS: usize = 12;

/// Functions in a constant of this size are passed with their data, as a table of pages is, so that
/// each call does not go through all of it.
pub(super) const TABLE_SIZE: u32 = 32;

/// A choice in a result is kept as it is up to this many nodes. Each call could double a larger one.
pub(super) const CHOICE_SIZE: u32 = 256;

/// A recursion keeps this many numbers or texts apart in its result. A counter would not stop.
pub(super) const COMPUTED_ALTERNATIVES: usize = 3;

/// An operator is applied to each arm of a choice of up to this many nodes. A larger one keeps
/// growing, and gets a name once it has choices inside it.
pub(super) const FOLDED_CHOICE: u32 = 96;

/// So does any other nest of choices that cannot be merged, once it has this many.
pub(super) const UNMERGED_CHOICE: u32 = 4096;

/// A choice of more constants than this is indexed by them. This one loses nothing.
pub(super) const INDEXED_ARMS: usize = 16;

/// `++` is folded up to this many bytes or items, since each use can double them.
pub(super) const FOLDED_LENGTH: usize = 256;

/// A fact is restated in this many ways. Each of its values that has two names doubles them.
pub(super) const RESTATEMENTS: usize = 32;

/// A value is followed through this many equalities in search of another name for it.
pub(super) const ALIAS_CHAIN: usize = 3;

/// A need is split at this many choices among its values. Their arms multiply.
pub(super) const CHOICES_OPENED: usize = 64;

/// A need is compared with this many events that are written otherwise and may not have occurred.
/// Each can double its condition.
pub(super) const UNSURE_RIVALS: usize = 10;

/// What reasoning about a condition of so many tests may cost. Beyond that, each hidden test is
/// taken to go either way. A few dozen equalities can have more cases than any fuel would pay for.
pub(super) fn elimination_work(tests: usize) -> usize {
    20_000 + 24 * tests * tests
}

/// A need that waits for a page or a function keeps this many of the facts that held beside it.
/// They are the first and the last, and each such need has its own copy.
pub(super) const GIVEN: usize = 512;

/// More needs than this are passed on under their summary's name, so that each of a thousand
/// pages does not copy the needs of the menu. This one loses nothing.
pub(super) const UNNAMED_NEEDS: usize = 8;

/// After this many changes, a summary is joined with the one before, so that it cannot go back
/// and forth.
pub(super) const FREE_ROUNDS: usize = 4;

/// This many bodies are evaluated inside each other on one stack. The next gets a new stack.
pub(super) const BODIES_ON_A_STACK: usize = 256;

/// Each explanation costs a search of what was known, and nobody reads more.
pub(super) const EXPLAINED: usize = 200;

/// Trails share their parts, so one can be far too long to read whole.
pub(super) const TRAIL_STOPS: usize = 100_000;

/// A type is printed with the effects of this many of its parts.
pub(super) const DESCRIBED: usize = 300;
