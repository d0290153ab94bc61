//! The one evaluator: the paper's functor `Semantics`.
//!
//! [`evaluate`] walks the steps of a function. What they mean is up to a
//! [`Domain`]. The concrete one computes values, takes one arm of a choice and
//! enters the functions that it calls. The abstract ones compute what is known
//! of values, walk through every arm and every loop once, and stay out of calls.

use crate::code::{
    Address, Binary, Call, Case, Code, Constructor, Event, ExternId, GroupId, Http, MentionId,
    Mistake, Operand, Piece, Position, ReplyKind, RouteId, Slot, StaticHtml, Step, Unary,
};

/// Where evaluation goes after a call.
pub(crate) enum Called<V> {
    /// On, with this result.
    Gave(V),
    /// Into a function. The domain binds the result when that returns.
    Entered(Position),
}

/// Where evaluation goes after a return.
pub(crate) enum Returned<V> {
    To(Position),
    Finished(V),
}

/// Whether to take the jump that a step offers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flow {
    Next,
    Jump,
}

impl Flow {
    #[inline(always)]
    pub fn jump_unless(stay: bool) -> Flow {
        if stay { Flow::Next } else { Flow::Jump }
    }
}

/// The result of one operation of the domain `D`.
pub(crate) type Outcome<D, T = <D as Domain>::Value> = Result<T, <D as Domain>::Stop>;

/// A semantic domain and its primitive operations. [`Step`] says when each is used.
pub(crate) trait Domain {
    type Value;
    /// Why evaluation cannot go on.
    type Stop;

    /// Comes before each step.
    fn arrive(&mut self, at: Position) -> Outcome<Self, ()>;

    // Variables and data.
    fn value(&mut self, operand: &Operand) -> Self::Value;
    fn bind(&mut self, slot: Slot, value: Self::Value);
    fn begin_let(&mut self) {}
    fn generalize(&mut self, _variables: &[Slot]) {}
    fn construct(&mut self, constructor: Constructor, fields: &[Operand]) -> Outcome<Self>;
    fn unary(&mut self, operator: Unary, operand: &Operand) -> Outcome<Self>;
    fn binary(&mut self, operator: Binary, left: &Operand, right: &Operand) -> Outcome<Self>;
    fn mistake(&mut self, mistake: &Mistake) -> Outcome<Self>;

    // Functions, links and forms.
    fn closure(&mut self, mention: MentionId) -> Outcome<Self>;
    fn declare(&mut self, group: GroupId) -> Outcome<Self, ()>;
    fn call(&mut self, call: &Call, to: Slot, tail: bool) -> Outcome<Self, Called<Self::Value>>;
    fn leave(&mut self, result: Self::Value) -> Outcome<Self, Returned<Self::Value>> {
        Ok(Returned::Finished(result))
    }
    fn foreign(&mut self, id: ExternId, arguments: &[Operand], to: Slot) -> Outcome<Self>;
    /// Goes on only if the two are equal.
    fn ensure(&mut self, left: &Operand, right: &Operand) -> Outcome<Self, ()>;

    // Sites.
    fn reply(&mut self, kind: ReplyKind, operands: &[Operand]) -> Outcome<Self>;
    fn url(&mut self, route: RouteId, arguments: &[Operand]) -> Outcome<Self>;
    fn http(&mut self, operation: Http, operands: &[Operand]) -> Outcome<Self>;

    // Events.
    fn event(&mut self, event: &Event) -> Outcome<Self, ()>;
    fn assert(&mut self, event: &Event) -> Outcome<Self, ()>;

    // Choices.
    fn choose(&mut self) {}
    fn test(&mut self, condition: &Operand, wanted: bool) -> Outcome<Self, Flow>;
    /// Binds `fields` if the subject is such a `case`.
    fn matches(&mut self, subject: &Operand, case: &Case, fields: &[Slot]) -> Outcome<Self, Flow>;
    fn no_match(&mut self) -> Outcome<Self, ()> {
        Ok(())
    }
    fn end_arm(&mut self, value: Self::Value, to: Slot) -> Outcome<Self, Flow>;
    /// Reached only by a domain that does not jump at the end of an arm.
    fn join(&mut self, _to: Slot) -> Outcome<Self, ()> {
        Ok(())
    }

    // Loops.
    fn begin_loop(&mut self, list: Self::Value) -> Outcome<Self, ()>;
    /// Binds the next element, if there is one.
    fn next(&mut self, to: Slot) -> Flow;
    fn repeat(&mut self, value: Option<Self::Value>) -> Outcome<Self, Flow>;
    fn collect(&mut self) -> Outcome<Self>;

    // Pages.
    fn begin_page(&mut self) -> Outcome<Self, ()>;
    fn write(&mut self, html: &StaticHtml, piece: &Piece) -> Outcome<Self, ()>;
    fn end_page(&mut self) -> Outcome<Self>;
}

/// Evaluates `code` from `at` until the domain says that it has finished.
pub(crate) fn evaluate<D: Domain>(code: &Code, domain: &mut D, mut at: Position) -> Outcome<D> {
    /// `var to = value;`
    macro_rules! bind {
        ($to:expr, $value:expr) => {{
            let value = $value;
            domain.bind(*$to, value);
        }};
    }

    let mut steps = code.function(at.function).steps.as_slice();
    loop {
        domain.arrive(at)?;
        let step = &steps[at.step.index()];
        at.step.0 += 1;
        let mut follow = |flow: Flow, target: &Address| {
            if flow == Flow::Jump {
                at.step = *target;
            }
        };
        match step {
            Step::Copy { to, from } => bind!(to, domain.value(from)),
            Step::Let => domain.begin_let(),
            Step::Generalize(variables) => domain.generalize(variables),
            Step::Construct { to, constructor, fields } => {
                bind!(to, domain.construct(*constructor, fields)?);
            }
            Step::Unary { to, operator, operand } => bind!(to, domain.unary(*operator, operand)?),
            Step::Binary { to, operator, left, right } => {
                bind!(to, domain.binary(*operator, left, right)?);
            }
            Step::Mistake { to, mistake } => bind!(to, domain.mistake(mistake)?),

            Step::Closure { to, mention } => bind!(to, domain.closure(*mention)?),
            Step::Declare(group) => domain.declare(*group)?,
            Step::Call { to, call, tail } => match domain.call(call, *to, *tail)? {
                Called::Gave(result) => domain.bind(*to, result),
                Called::Entered(start) => {
                    (at, steps) = (start, &code.function(start.function).steps)
                }
            },
            Step::Return(result) => {
                let result = domain.value(result);
                match domain.leave(result)? {
                    Returned::Finished(result) => return Ok(result),
                    Returned::To(back) => (at, steps) = (back, &code.function(back.function).steps),
                }
            }
            Step::Extern { to, id, arguments } => bind!(to, domain.foreign(*id, arguments, *to)?),
            Step::Ensure { left, right } => domain.ensure(left, right)?,

            Step::Reply { to, kind, operands } => bind!(to, domain.reply(*kind, operands)?),
            Step::Url { to, route, arguments } => bind!(to, domain.url(*route, arguments)?),
            Step::Http { to, operation, operands } => bind!(to, domain.http(*operation, operands)?),

            Step::Event(event) => domain.event(event)?,
            Step::Assert(event) => domain.assert(event)?,

            Step::Choose => domain.choose(),
            Step::Test { condition, wanted, otherwise } => {
                follow(domain.test(condition, *wanted)?, otherwise);
            }
            Step::Match { subject, case, fields, otherwise } => {
                match (domain.matches(subject, case, fields)?, otherwise) {
                    (flow, Some(otherwise)) => follow(flow, otherwise),
                    (Flow::Jump, None) => domain.no_match()?,
                    (Flow::Next, None) => {}
                }
            }
            Step::Yield { to, value, end } => {
                let value = domain.value(value);
                follow(domain.end_arm(value, *to)?, end);
            }
            Step::Join { to } => domain.join(*to)?,

            Step::Loop(list) => {
                let list = domain.value(list);
                domain.begin_loop(list)?;
            }
            Step::Next { to, done } => follow(domain.next(*to), done),
            Step::Repeat { value: None, next } => follow(domain.repeat(None)?, next),
            Step::Repeat { value: Some(value), next } => {
                let value = domain.value(value);
                follow(domain.repeat(Some(value))?, next);
            }
            Step::Collect { to: Some(to) } => bind!(to, domain.collect()?),
            Step::Collect { to: None } => drop(domain.collect()?),

            Step::BeginPage => domain.begin_page()?,
            Step::Write { html, piece } => domain.write(html, piece)?,
            Step::EndPage { to } => bind!(to, domain.end_page()?),
        }
    }
}
