//! The tables of the domain, without its walk.

use super::accounts::{AccountId, Accounts, Purpose};
use super::instances::{Growth, Instances, Key, Payer, Visit};
use super::reach::Reach;
use crate::analysis::Rules;
use crate::analysis::effects::algebra::Closed;
use crate::analysis::effects::caps::{Attempt, allowance};
use crate::analysis::effects::terms::{SummaryId, Term};
use crate::code::FunctionId;

const PLAIN: Purpose = Purpose { steps: 10, is_thrifty: false, is_repeat: false };

#[test]
fn hard_functions_leave_another_its_own_allowance() {
    let mut accounts = Accounts::new(100, PLAIN, Attempt::Fine);
    for _ in 0..5 {
        let hard = accounts.open(PLAIN, Attempt::Fine);
        accounts.charge(hard, accounts.balance(hard));
        assert_eq!(accounts.balance(hard), 0);
    }
    let easy = accounts.open(PLAIN, Attempt::Fine);
    assert_eq!(accounts.balance(easy), allowance(PLAIN.steps));
}

#[test]
fn an_account_has_each_attempt_once_and_a_thrifty_one_only_the_first() {
    let mut accounts = Accounts::new(100, PLAIN, Attempt::Fine);
    for (is_thrifty, expected) in [(false, &Attempt::ALL[..]), (true, &[Attempt::Fine])] {
        let id = accounts.open(Purpose { is_thrifty, ..PLAIN }, Attempt::Fine);
        let attempts =
            std::iter::from_fn(|| accounts.attempt(id).inspect(|_| accounts.fall_back(id)));
        assert_eq!(attempts.collect::<Vec<_>>(), expected);
    }
}

#[test]
fn repeats_come_to_an_end() {
    let (mut accounts, repeat) =
        (Accounts::new(100, PLAIN, Attempt::Fine), Purpose { is_repeat: true, ..PLAIN });
    let opened = (0..1000).map_while(|_| {
        let id = accounts.open(repeat, Attempt::Fine);
        accounts.charge(id, accounts.balance(id));
        accounts.attempt(id)
    });
    assert!((2..1000).contains(&opened.count()));
}

fn summary(index: u32) -> Closed {
    Closed { id: SummaryId { index, traits: 0, nesting: 0 }, arguments: Vec::new() }
}

fn key(function: usize) -> Key {
    Key { function: function.into(), shape: vec![Term::UNIT], is_coarse: false }
}

/// An instance that has called a second, which has read the first and ended.
fn cycle(instances: &mut Instances, payer: Payer) -> [Visit; 2] {
    let owner = Payer::Own(AccountId(1));
    let outer = instances.begin(key(1), 0, owner, summary(0), Growth::default());
    instances.current = Some(outer.id);
    let mut inner = instances.begin(key(2), 0, payer, summary(0), Growth::default());
    instances.current = Some(inner.id);
    instances.read(outer.id);
    instances.finish_first_evaluation(&inner);
    assert!(instances.next_stale(&mut inner).is_none() && instances.end(inner));
    instances.current = Some(outer.id);
    instances.read(inner.id);
    instances.finish_first_evaluation(&outer);
    [outer, inner]
}

#[test]
fn what_has_read_a_summary_is_evaluated_again_when_that_changes_or_is_abandoned() {
    for changed in [Some(summary(1)), None] {
        let instances = &mut Instances::default();
        let [mut outer, inner] = cycle(instances, Payer::Own(AccountId(2)));
        instances.change(outer.id, changed);
        assert_eq!(instances.next_stale(&mut outer), Some(inner.id));
        assert!(instances.next_stale(&mut outer).is_none() && instances.end(outer));
    }
}

#[test]
fn a_restart_discards_the_shapes_that_an_account_has_paid_for() {
    let instances = &mut Instances::default();
    let [mut outer, _] = cycle(instances, Payer::Shared(AccountId(1)));
    instances.restart(AccountId(1), &summary(0));
    assert_eq!([1, 2].map(|function| instances.find(&key(function))), [Some(outer.id), None]);
    assert_eq!([(); 2].map(|()| instances.next_stale(&mut outer)), [Some(outer.id), None]);
}

#[test]
fn needs_are_reached_through_links_and_replies_are_not() {
    let source = "fun needy() { assert P(); abort(404, <p/>) } fun caller() { needy() }
        fun linker() { href(needy()) } fun giver() { event P() } ()";
    let parsed = crate::parse(source).unwrap();
    let program = &parsed.unchecked.lowered;
    let reach = Reach::new(&program.code, &Default::default(), Rules::Standard);
    let found = ["caller", "linker", "giver"].map(|name| {
        let place = program.sources.iter().position(|source| source.name.as_deref() == Some(name));
        let function = FunctionId::from(place.unwrap());
        (reach.has_needs(function), reach.has_replies(function))
    });
    assert_eq!(found, [(true, true), (true, false), (false, false)]);
}
