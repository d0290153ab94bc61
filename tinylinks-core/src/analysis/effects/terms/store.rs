//! Where terms live. Each is stored once, and is never freed.
//!
//! The store also holds the fuel. Once that is spent, every operation gives some term at once, and
//! the attempt must be thrown away.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHasher;
use smol_str::SmolStr;

use super::kind::{Predicate, Tag, Term, TermKind, Text};
use super::measure::{Measure, Traits};
use crate::analysis::effects::caps::GREATEST_HEIGHT;
use crate::analysis::effects::tables::Table;
use crate::analysis::types::ClosureVariables;
use crate::code::{Case, Code, Constant, ConstantId, FunctionId, Lifetime, Step};

struct Node {
    kind: TermKind,
    hash: u32,
    /// Where its parts are in the pool.
    start: u32,
    end: u32,
    measure: Measure,
    /// Where it goes among the tests of a condition. That is its own number, unless it was placed.
    rank: u32,
    /// The last walk that came by.
    visit: u32,
}

/// The operations whose results are remembered, since they would walk shared parts many times.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Memo {
    Same(Term, Term),
    Erased(Term),
    /// That a value has none of the constructors that come before this one.
    NoneBefore(Tag, Term),
    /// Whether each arm of a choice is among the results of `Same`.
    Indexed(Term),
    /// One of the kinds that look into a value.
    Inside(TermKind, Term),
}

/// Where a new test goes among the others. A condition is small only if tests that go together are
/// near each other: "in each arm, the result is that arm's value" doubles with each arm if all the
/// equalities come before the tests that pick the arm.
#[derive(Clone, Copy)]
pub(super) enum Placement {
    Top,
    /// An equality goes beside its older side.
    ByOlderSide,
    At(u32),
}

pub(crate) struct Trial {
    reserve: usize,
    was_exhausted: bool,
}

/// Asks type inference about a closure of a function that holds so many values.
pub(crate) type ClosureTypes<'a> = &'a (dyn Fn(FunctionId, usize) -> ClosureVariables + Sync);

pub(crate) struct Terms<'a> {
    pub code: &'a Code,
    pub(super) closure_types: ClosureTypes<'a>,
    /// Its answers so far.
    pub(super) closure_variables: Table<(FunctionId, usize), Arc<ClosureVariables>>,
    nodes: Vec<Node>,
    pool: Vec<Term>,
    /// An open-addressed table of the nodes. Its length is a power of two.
    slots: Vec<u32>,
    pub(super) memo: Table<Memo, Term>,
    pub(super) branches: Table<(Term, Term, Term), Term>,
    words: Vec<SmolStr>,
    word_numbers: Table<SmolStr, u32>,
    parameters: Vec<Term>,
    /// The program's constants.
    literals: Vec<Term>,
    /// The terms before this include each constant that the source has, as a value or as a pattern.
    written: usize,
    placement: Placement,
    locals: u32,
    walks: u32,
    /// What a walk has still to visit. It is kept so that no walk allocates it.
    pending: Vec<Term>,
    fuel: usize,
    exhausted: bool,
    /// The first invariant that was found not to hold.
    broken: Option<&'static str>,
}

const EMPTY: u32 = u32::MAX;

impl<'a> Terms<'a> {
    pub fn new(code: &'a Code, closure_types: ClosureTypes<'a>) -> Self {
        let mut terms = Terms {
            code,
            closure_types,
            closure_variables: Table::default(),
            nodes: Vec::new(),
            pool: Vec::new(),
            slots: vec![EMPTY; 256],
            memo: Table::default(),
            branches: Table::default(),
            words: Vec::new(),
            word_numbers: Table::default(),
            parameters: Vec::new(),
            literals: Vec::new(),
            written: usize::MAX,
            placement: Placement::Top,
            locals: 0,
            walks: 0,
            pending: Vec::new(),
            fuel: usize::MAX,
            exhausted: false,
            broken: None,
        };
        for kind in [
            TermKind::Bool(false),
            TermKind::Bool(true),
            TermKind::Unit,
            TermKind::Mistake,
            TermKind::Page,
        ] {
            terms.intern(kind, &[]);
        }
        for constant in &code.constants {
            let literal = terms.constant(constant);
            terms.literals.push(literal);
        }
        for step in code.functions.iter().flat_map(|function| &function.steps) {
            if let Step::Match { case: Case::Is(constant), .. } = step {
                terms.constant(constant);
            }
        }
        terms.written = terms.nodes.len();
        terms
    }

    #[inline(always)]
    pub fn literal(&self, id: ConstantId) -> Term {
        self.literals[id.index()]
    }

    pub fn constant(&mut self, constant: &Constant) -> Term {
        match constant {
            Constant::Unit | Constant::Nothing => Term::UNIT,
            Constant::Bool(truth) => self.intern(TermKind::Bool(*truth), &[]),
            Constant::Int(number) => self.int(*number),
            Constant::Str(text) => self.text(text),
            Constant::Nil => self.intern(TermKind::Built(Tag::Nil), &[]),
            Constant::None => self.intern(TermKind::Built(Tag::None), &[]),
        }
    }

    pub fn int(&mut self, number: i64) -> Term {
        self.intern(TermKind::Int(number), &[])
    }

    /// False if the work cannot be afforded.
    #[inline(always)]
    pub fn spend(&mut self, work: usize) -> bool {
        self.exhausted |= work > self.fuel;
        self.fuel = self.fuel.saturating_sub(work);
        !self.exhausted
    }

    pub fn fuel(&self) -> usize {
        self.fuel
    }

    /// Starts on other work, which nothing that was worked out without fuel may reach.
    pub fn refuel(&mut self, fuel: usize) {
        (self.fuel, self.exhausted) = (fuel, false);
    }

    /// Starts on work that may be given up if it takes more than `allowance`.
    pub fn begin_trial(&mut self, allowance: usize) -> Trial {
        let reserve = self.fuel.saturating_sub(allowance);
        self.fuel -= reserve;
        Trial { reserve, was_exhausted: self.exhausted }
    }

    /// Whether the work was done. If it was not, its results mean nothing.
    pub fn end_trial(&mut self, trial: Trial) -> bool {
        let is_done = !self.exhausted;
        self.exhausted = trial.was_exhausted || (!is_done && trial.reserve == 0);
        self.fuel += trial.reserve;
        is_done
    }

    /// What is worked out once the fuel is spent means nothing, so it is not remembered.
    pub(super) fn remember(&mut self, memo: Memo, result: Term) {
        if !self.exhausted {
            self.memo.insert(memo, result);
        }
    }

    /// Gives the attempt up.
    pub fn exhaust(&mut self) {
        self.exhausted = true;
    }

    /// Asserts an invariant of the checker. A panic would stop rustc, so the program is refused
    /// instead. What is worked out once the fuel is spent keeps no invariant.
    pub fn ensure(&mut self, holds: bool, invariant: &'static str) {
        if !holds && !self.exhausted {
            self.broken = self.broken.or(Some(invariant));
        }
    }

    pub fn broken(&self) -> Option<&'static str> {
        self.broken
    }

    pub fn is_exhausted(&self) -> bool {
        self.exhausted
    }

    #[inline(always)]
    pub fn kind(&self, term: Term) -> TermKind {
        self.nodes[term.index()].kind
    }

    #[inline(always)]
    pub fn parts(&self, term: Term) -> &[Term] {
        let node = &self.nodes[term.index()];
        &self.pool[node.start as usize..node.end as usize]
    }

    #[inline(always)]
    pub fn part(&self, term: Term, index: usize) -> Term {
        self.pool[self.nodes[term.index()].start as usize + index]
    }

    #[inline(always)]
    pub fn measure(&self, term: Term) -> &Measure {
        &self.nodes[term.index()].measure
    }

    #[inline(always)]
    pub fn has(&self, term: Term, any: Traits) -> bool {
        self.nodes[term.index()].measure.traits.has(any)
    }

    /// The term as it is given. What has a normal form has a function of its own that builds it.
    pub fn intern(&mut self, kind: TermKind, parts: &[Term]) -> Term {
        self.spend(1 + parts.len() / 4);
        let mut hasher = FxHasher::default();
        kind.hash(&mut hasher);
        for part in parts {
            hasher.write_u32(part.0);
        }
        let (hash, mask) = (hasher.finish() as u32, self.slots.len() - 1);
        let mut slot = hash as usize & mask;
        while self.slots[slot] != EMPTY {
            let term = Term(self.slots[slot]);
            let node = &self.nodes[term.index()];
            if node.hash == hash && node.kind == kind && self.parts(term) == parts {
                return term;
            }
            slot = (slot + 1) & mask;
        }
        let mut measure = Measure::default();
        for part in parts {
            measure.add_part(&self.nodes[part.index()].measure);
        }
        let is_of_data = matches!(
            kind,
            TermKind::If | TermKind::Is(_) | TermKind::Equal | TermKind::Less | TermKind::Event(_)
        );
        self.ensure(
            !(is_of_data && measure.traits.has(Traits::RICH)),
            "tests and events are about data",
        );
        let mut measure = measure.under(kind);
        if matches!(kind, TermKind::Int(_) | TermKind::Text(_)) && self.nodes.len() >= self.written
        {
            measure.traits = Traits::FOLDED;
        }
        self.exhausted |= measure.height > GREATEST_HEIGHT;
        let (term, start) = (Term::from(self.nodes.len()), self.pool.len() as u32);
        self.pool.extend_from_slice(parts);
        let end = self.pool.len() as u32;
        let rank = match self.placement {
            Placement::ByOlderSide if kind == TermKind::Equal => self.nodes[parts[0].index()].rank,
            Placement::At(rank) => rank,
            _ => term.0,
        };
        // Only the constants are lower.
        let rank = if term > Term::TRUE { rank.max(Term::UNIT.0) } else { rank };
        self.nodes.push(Node { kind, hash, start, end, measure, rank, visit: 0 });
        self.slots[slot] = term.0;
        if 2 * self.nodes.len() > self.slots.len() {
            self.grow();
        }
        term
    }

    /// Tests with a higher one are nearer the top of a condition. Those of constants are the lowest.
    #[inline(always)]
    pub(super) fn order(&self, test: Term) -> u64 {
        (self.nodes[test.index()].rank as u64) << 32 | test.0 as u64
    }

    pub(super) fn beside(&self, test: Term) -> Placement {
        Placement::At(self.nodes[test.index()].rank)
    }

    pub(super) fn placing<T>(
        &mut self,
        placement: Placement,
        build: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.placement, placement);
        let built = build(self);
        self.placement = outer;
        built
    }

    fn grow(&mut self) {
        self.slots = vec![EMPTY; 4 * self.slots.len()];
        let mask = self.slots.len() - 1;
        for (index, node) in self.nodes.iter().enumerate() {
            let mut slot = node.hash as usize & mask;
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = index as u32;
        }
    }

    /// The number of the next local. Those of a scope are the ones from its first up.
    pub fn next_local(&self) -> u32 {
        self.locals
    }

    /// A new local that is data, or is safe in every use.
    pub fn fresh(&mut self) -> Term {
        self.fresh_carrying(false)
    }

    pub fn fresh_carrying(&mut self, carries: bool) -> Term {
        self.local(if carries { Traits::CARRIES } else { Traits::default() })
    }

    /// A new local that may have the traits [`Traits::CARRIES`] and [`Traits::SKIMMED`].
    pub fn local(&mut self, traits: Traits) -> Term {
        self.locals += 1;
        let [carries, is_skimmed] = [Traits::CARRIES, Traits::SKIMMED].map(|each| traits.has(each));
        self.intern(TermKind::Local { number: self.locals - 1, carries, is_skimmed }, &[])
    }

    #[inline(always)]
    pub fn parameter(&mut self, index: usize) -> Term {
        while self.parameters.len() <= index {
            let next = self.intern(TermKind::Parameter(self.parameters.len() as u32), &[]);
            self.parameters.push(next);
        }
        self.parameters[index]
    }

    fn word(&mut self, word: &str) -> u32 {
        if let Some(&number) = self.word_numbers.get(word) {
            return number;
        }
        self.words.push(word.into());
        self.word_numbers.insert(word.into(), self.words.len() as u32 - 1);
        self.words.len() as u32 - 1
    }

    pub fn text(&mut self, text: &str) -> Term {
        let text = Text(self.word(text));
        self.intern(TermKind::Text(text), &[])
    }

    pub fn text_of(&self, text: Text) -> &SmolStr {
        &self.words[text.index()]
    }

    pub fn predicate(&mut self, name: &str, lifetime: Lifetime) -> Predicate {
        Predicate { name: Text(self.word(name)), lifetime }
    }

    pub fn name_of(&self, predicate: Predicate) -> &SmolStr {
        self.text_of(predicate.name)
    }

    /// `roots` and the terms inside them, each once, and before its parts. A term that is not
    /// `wanted` is left out with all that is inside it.
    pub fn walk(
        &mut self,
        roots: &[Term],
        wanted: &dyn Fn(TermKind, &Measure) -> bool,
    ) -> Vec<Term> {
        self.walk_into(roots, wanted, 0)
    }

    /// As [`Terms::walk`], but leaves out the first `skipped` parts of each term.
    pub(super) fn walk_into(
        &mut self,
        roots: &[Term],
        wanted: &dyn Fn(TermKind, &Measure) -> bool,
        skipped: usize,
    ) -> Vec<Term> {
        self.walks += 1;
        let (mut found, mut siblings) = (Vec::with_capacity(16), roots);
        let (nodes, pool) = (self.nodes.as_mut_slice(), self.pool.as_slice());
        loop {
            let term = if let [first, rest @ ..] = siblings {
                siblings = rest;
                *first
            } else if let Some(next) = self.pending.pop() {
                next
            } else {
                break;
            };
            let node = &mut nodes[term.index()];
            if node.visit != self.walks && wanted(node.kind, &node.measure) {
                node.visit = self.walks;
                found.push(term);
                if node.start < node.end {
                    while let [rest @ .., last] = siblings {
                        self.pending.push(*last);
                        siblings = rest;
                    }
                    siblings = &pool[node.start as usize + skipped..node.end as usize];
                }
            }
        }
        self.spend(found.len() / 8);
        found
    }
}
