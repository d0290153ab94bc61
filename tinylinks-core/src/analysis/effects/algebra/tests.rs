//! Facts, needs and summaries, on a prover with no program.

use super::{Closed, Prover, Trail};
use crate::analysis::Rules;
use crate::analysis::effects::caps::{Detail, Effort};
use crate::analysis::effects::terms::tests::empty;
use crate::analysis::effects::terms::{Condition, Tag, Term, TermKind};
use crate::code::{Binary, Code, Lifetime};

fn with_prover(test: impl FnOnce(&mut Prover)) {
    let code = Code::default();
    let mut prover = Prover::new(empty(&code), Rules::Standard, Effort::Least);
    test(&mut prover);
    assert_eq!((prover.terms.broken(), prover.terms.is_exhausted()), (None, false));
}

fn event(prover: &mut Prover, value: Term) -> Term {
    let predicate = prover.terms.predicate("P", Lifetime::Lasting);
    prover.terms.rebuilt(TermKind::Event(predicate), &[value])
}

fn learn(prover: &mut Prover, value: Term, when: Condition) {
    let claim = event(prover, value);
    prover.learn(claim, when);
}

/// Whether the event of `value` is sure to have occurred wherever `when` holds.
fn is_met(prover: &mut Prover, value: Term, when: Condition) -> bool {
    let goal = event(prover, value);
    let unmet = prover.unmet(goal, when);
    !prover.can_hold(unmet)
}

/// The summary of a body with one parameter.
fn summary(prover: &mut Prover, body: impl FnOnce(&mut Prover, Term) -> Term) -> Closed {
    let (outer, parameter) = (prover.enter(Condition::ALWAYS), prover.terms.parameter(0));
    let result = body(prover, parameter);
    let closed = prover.sum_up(result, &[parameter], Detail::EXACT);
    prover.frame = outer;
    closed
}

#[test]
fn a_fact_meets_a_need_on_its_own_path_and_where_their_values_are_equal() {
    with_prover(|prover| {
        let (a, b, path) = (prover.terms.fresh(), prover.terms.fresh(), prover.coin());
        learn(prover, a, path);
        let equal = prover.terms.equal(a, b);
        let both = prover.terms.and(equal, path);
        assert!(is_met(prover, a, path) && is_met(prover, b, both));
        assert!(!is_met(prover, a, equal) && !is_met(prover, b, path));
    });
}

#[test]
fn equalities_exclude_each_other_and_constructors_cover_a_type() {
    with_prover(|prover| {
        let (terms, always) = (&mut prover.terms, Condition::ALWAYS);
        let [x, option, one, two] = [terms.fresh(), terms.fresh(), terms.int(1), terms.int(2)];
        let [is_one, is_two] = [one, two].map(|number| terms.equal(x, number));
        let none = terms.built(Tag::None, &[]);
        let (is_none, is_some) = (terms.equal(option, none), terms.is(option, Tag::Some));
        let (both, either) = (terms.and(is_one, is_two), terms.or(is_none, is_some));
        let neither = terms.unless(always, either);
        assert_eq!(
            [is_one, both, is_some, neither].map(|each| prover.can_hold(each)),
            [true, false, true, false]
        );
    });
}

#[test]
fn a_summary_gives_its_fact_only_with_its_answer() {
    with_prover(|prover| {
        let may = summary(prover, |prover, user| {
            let answer = prover.coin();
            learn(prover, user, answer);
            prover.terms.value_of(answer)
        });
        let [user, other] = [(); 2].map(|()| prover.terms.fresh());
        let answer = prover.return_from(&Closed { id: may.id, arguments: vec![user] });
        let answer = prover.terms.truth(answer);
        assert!(is_met(prover, user, answer));
        assert!(!is_met(prover, user, Condition::ALWAYS) && !is_met(prover, other, answer));
    });
}

#[test]
fn a_need_about_a_parameter_is_inherited_and_one_about_a_local_is_lost() {
    with_prover(|prover| {
        for is_local in [false, true] {
            let closed = summary(prover, |prover, parameter| {
                let value = if is_local { prover.terms.fresh() } else { parameter };
                let goal = event(prover, value);
                prover.demand_event(goal, Condition::ALWAYS, Trail::default());
                Term::UNIT
            });
            let entry = prover.summaries.get(closed.id);
            assert_eq!((entry.summary.needs.len(), entry.has_lost), (1, is_local));
        }
    });
}

#[test]
fn a_fact_about_every_item_holds_of_each_draw_from_its_own_list() {
    with_prover(|prover| {
        let turn = summary(prover, |prover, item| {
            learn(prover, item, Condition::ALWAYS);
            Term::UNIT
        });
        let [list, other] = [(); 2].map(|()| prover.terms.fresh());
        prover.take_turns(&turn, list);
        let [first, second, stranger] = [list, list, other].map(|list| prover.any_of(list));
        assert_ne!(first, second);
        let path = prover.frame.path;
        assert_eq!(
            [first, second, stranger].map(|item| is_met(prover, item, path)),
            [true, true, false]
        );
    });
}

#[test]
fn an_abbreviation_has_a_fact_only_if_every_arm_has_it() {
    for unchecked in [None, Some(7)] {
        with_prover(|prover| {
            let (mut value, always) = (prover.terms.fresh(), Condition::ALWAYS);
            learn(prover, value, always);
            let mut names = 0;
            for turn in 0..12 {
                let (holds, step) = (prover.coin(), prover.terms.fresh());
                let more = prover.terms.intern(TermKind::Binary(Binary::Add), &[value, step]);
                if unchecked != Some(turn) {
                    learn(prover, more, holds);
                }
                let fails = prover.terms.not(holds);
                let choice = prover.terms.choice(&[(holds, more), (fails, value)]);
                value = prover.abbreviated(choice, always);
                names += usize::from(value != choice);
            }
            assert!(names > 0);
            let goal = event(prover, value);
            prover.demand_event(goal, always, Trail::default());
            let needs = std::mem::take(&mut prover.frame.needs);
            assert_eq!(needs.iter().any(|need| prover.can_hold(need.when)), unchecked.is_some());
        });
    }
}
