//! Generates functions of `return`, `var … else`, `event … if`, guards and `|`, and holds each against an
//! interpreter that has those forms itself. So a wrong rewrite shows, which the checker could not see.

use fastrand::Rng;
use tinylinks_core::{Kind, Rules, RunErrorKind, check, parse, visit};

use crate::setting;

/// Each gives a number. A variable is `x`, `y` or `z`, and is bound again and again.
enum Term {
    Number(i64),
    Variable(usize),
    Minus(Box<[Term; 2]>),
    /// It has a hole for each, and gives the last.
    Page(Box<[Term; 2]>),
    Return(Box<Term>),
    Event(Box<Term>),
    Assert(Box<Term>),
    /// `event P(first) if second < 1`, as 1 or 0.
    Rule(Box<[Term; 2]>),
    /// If the first is less than 1, the second, or else the third.
    If(Box<[Term; 3]>),
    /// The same with no `else`, as a statement, and then the third.
    When(Box<[Term; 3]>),
    Var(usize, Box<[Term; 2]>),
    /// Binds the first if it is 1 or more, or else returns the second. Then the third.
    VarElse(usize, Box<[Term; 3]>),
    /// Binds the other of the first two if one is 0, and takes the fourth if the third is then less than 1.
    Switch(usize, Box<[Term; 5]>),
    /// Sums the second for each number from the first to 2.
    For(usize, Box<[Term; 2]>),
}

fn term(rng: &mut Rng, size: usize) -> Term {
    fn some<const N: usize>(rng: &mut Rng, size: usize) -> Box<[Term; N]> {
        Box::new([(); N].map(|()| {
            let size = rng.usize(..=2 * size / N).min(size - 1);
            term(rng, size)
        }))
    }

    let variable = rng.usize(..3);
    match rng.u8(..18) {
        _ if size == 0 && rng.u8(..3) == 0 => Term::Number(rng.i64(0..3)),
        _ if size == 0 => Term::Variable(variable),
        0 => Term::Minus(some(rng, size)),
        1 => Term::Page(some(rng, size)),
        2..=4 => Term::Return(Box::new(term(rng, size / 4))),
        5 | 6 => Term::Event(Box::new(term(rng, size / 4))),
        7 => Term::Assert(Box::new(term(rng, size / 4))),
        8 => Term::Rule(some(rng, size)),
        9 | 10 => Term::If(some(rng, size)),
        11..=13 => Term::When(some(rng, size)),
        14 => Term::Var(variable, some(rng, size)),
        15 => Term::VarElse(variable, some(rng, size)),
        16 => {
            let mut terms = some(rng, size);
            // A guard cannot return.
            let guard = Box::new(term(rng, 0));
            terms[2] = if rng.bool() { Term::Event(guard) } else { *guard };
            Term::Switch(variable, terms)
        }
        _ => Term::For(variable, some(rng, size)),
    }
}

impl Term {
    fn source(&self) -> String {
        let all = |terms: &[Term]| Vec::from_iter(terms.iter().map(Term::source));
        let fill = |form: &str, terms: &[Term], variable: usize| {
            let form = form.replace('@', ["x", "y", "z"][variable]);
            let mut parts = all(terms).into_iter();
            form.split('#')
                .map(|piece| piece.to_owned() + &parts.next().unwrap_or_default())
                .collect()
        };
        let one = std::slice::from_ref;
        match self {
            Term::Number(number) => number.to_string(),
            Term::Variable(variable) => fill("@", &[], *variable),
            Term::Minus(terms) => fill("(# - #)", &**terms, 0),
            Term::Page(terms) => {
                fill("last(<p id={# + 0}>{for (_ <- [1]) { <b>{# + 0}</b> }}</p>)", &**terms, 0)
            }
            Term::Return(term) => fill("(return #)", one(term), 0),
            Term::Event(term) => fill("give(#)", one(term), 0),
            Term::Assert(term) => fill("need(#)", one(term), 0),
            Term::Rule(terms) => fill("(if event P(#) if # < 1 { 1 } else { 0 })", &**terms, 0),
            Term::If(terms) => fill("(if # < 1 { # } else { # })", &**terms, 0),
            Term::When(terms) => fill("({ if # < 1 { # } ; # })", &**terms, 0),
            Term::Var(name, terms) => fill("({ var @: int = #; # })", &**terms, *name),
            Term::VarElse(name, terms) => {
                fill("({ var Some(@) = positive(#) else { return # }; # })", &**terms, *name)
            }
            Term::Switch(name, terms) => fill(
                "(switch (#, #) { case (0, @) | (@, 0) if # < 1 -> # _ -> # })",
                &**terms,
                *name,
            ),
            Term::For(name, terms) => fill("sum(for (@ <- from(#)) { # })", &**terms, *name),
        }
    }
}

const HELPERS: &str = "
    fun give(n) { event P(n); n }
    fun need(n) { assert P(n); n }
    fun positive(n) { if n > 0 { Some(n) } else { None } }
    fun from(n) { range(if n < 0 { 0 } else { n }, 3) }
    fun sum(l) { fold(fun(a, b) { a + b }, 0, l) }
    fun last(page) { switch page { case Elem(_, [Elem(_, [Text(text)])]) -> number(text) _ -> -99 } }
    fun number(text) { var Some(n) = stringToInt(text) else { return -99 }; n }";

enum Exit {
    Returned(i64),
    Wrong,
}

fn run(term: &Term, variables: [i64; 3], events: &mut Vec<i64>) -> Result<i64, Exit> {
    let with = |name: usize, value| {
        std::array::from_fn(|at| if at == name { value } else { variables[at] })
    };
    let occur =
        |value, events: &mut Vec<i64>| events.extend((!events.contains(&value)).then_some(value));
    Ok(match term {
        Term::Number(number) => *number,
        Term::Variable(name) => variables[*name],
        Term::Minus(terms) => {
            run(&terms[0], variables, events)? - run(&terms[1], variables, events)?
        }
        Term::Page(terms) => {
            run(&terms[0], variables, events).and_then(|_| run(&terms[1], variables, events))?
        }
        Term::Return(term) => Err(Exit::Returned(run(term, variables, events)?))?,
        Term::Event(term) => run(term, variables, events).inspect(|&value| occur(value, events))?,
        Term::Assert(term) => Some(run(term, variables, events)?)
            .filter(|it| events.contains(it))
            .ok_or(Exit::Wrong)?,
        Term::Rule(terms) if run(&terms[1], variables, events)? >= 1 => 0,
        Term::Rule(terms) => {
            run(&terms[0], variables, events).map(|value| occur(value, events)).map(|()| 1)?
        }
        Term::If(terms) => {
            let taken = if run(&terms[0], variables, events)? < 1 { 1 } else { 2 };
            run(&terms[taken], variables, events)?
        }
        Term::When(terms) => {
            if run(&terms[0], variables, events)? < 1 {
                run(&terms[1], variables, events)?;
            }
            run(&terms[2], variables, events)?
        }
        Term::Var(name, terms) => {
            run(&terms[1], with(*name, run(&terms[0], variables, events)?), events)?
        }
        Term::VarElse(name, terms) => match run(&terms[0], variables, events)? {
            value @ 1.. => run(&terms[2], with(*name, value), events)?,
            _ => Err(Exit::Returned(run(&terms[1], variables, events)?))?,
        },
        Term::Switch(name, terms) => {
            match (run(&terms[0], variables, events)?, run(&terms[1], variables, events)?) {
                (0, value) | (value @ (..0 | 1..), 0)
                    if run(&terms[2], with(*name, value), events)? < 1 =>
                {
                    run(&terms[3], with(*name, value), events)?
                }
                _ => run(&terms[4], variables, events)?,
            }
        }
        Term::For(name, terms) => {
            let numbers = run(&terms[0], variables, events)?.max(0)..3;
            numbers.map(|value| run(&terms[1], with(*name, value), events)).sum::<Result<_, _>>()?
        }
    })
}

#[test]
fn each_form_of_control_does_what_it_says_and_is_checked_soundly() {
    let (mut accepted, mut wrong, mut returned) = (0, 0, 0);
    let count = setting("TINYLINKS_PROGRAMS", 400);
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(3..12);
        let (body, asserted) = (term(&mut rng, size), rng.usize(..4));
        let after = ["assert P(x);", "assert P(n);", "", "if n == 1 { assert P(x) }"][asserted];
        let source = format!(
            "{HELPERS} fun f(x, y, z) {{ {} }}
            #[route(\"/\")] fun index(x: int, y: int) {{ var n = f(x, y, 1); {after} Text(intToString(n)) }}",
            body.source()
        );
        let program = parse(&source).unwrap_or_else(|errors| panic!("{}\n{source}", errors[0]));
        let errors = check(&program, Rules::Standard).err().unwrap_or_default();
        assert!(errors.iter().all(|error| error.kind == Kind::Effect), "{}\n{source}", errors[0]);
        accepted += u64::from(errors.is_empty());
        for (x, y) in (0..9).map(|pair| (pair / 3, pair % 3)) {
            let mut events = Vec::new();
            let result = run(&body, [x, y, 1], &mut events);
            returned += u64::from(matches!(result, Err(Exit::Returned(_))));
            let expected = match result {
                Ok(n) | Err(Exit::Returned(n)) => Some(n),
                Err(Exit::Wrong) => None,
            };
            let is_met = |n: &i64| {
                [events.contains(&x), events.contains(n), true, *n != 1 || events.contains(&x)]
                    [asserted]
            };
            let events = Vec::from_iter(events.iter().map(|value| format!("P({value})")));
            let expected =
                expected.filter(is_met).map(|n| (n.to_string(), events)).ok_or(RunErrorKind::Wrong);
            let actual = visit(&program, &format!("/?x={x}&y={y}")).map_err(|error| error.kind());
            let actual = actual
                .map(|it| (it.to_string(), it.events().iter().map(|it| it.to_string()).collect()));
            if actual != expected {
                println!("seed {seed} does not do what it says");
            }
            assert_eq!(actual, expected, "with x = {x} and y = {y}: {source}");
            assert!(
                expected.is_ok() || !errors.is_empty(),
                "it is accepted, and goes wrong: {source}"
            );
            wrong += u64::from(expected.is_err());
        }
    }
    println!(
        "of {count}, {accepted} are accepted; of their runs, {wrong} go wrong and {returned} return early"
    );
    assert!(5 * accepted > count && wrong > count && returned > count);
}
