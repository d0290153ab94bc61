//! What the machine works out about a program when it is loaded, and learns as it runs. None of it
//! changes a result.

use std::sync::Arc;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use crate::code::{Code, ExternId, Function, FunctionId, Position, StaticHtml, Step};
use crate::concrete::shorten::{Places, shorten};
use crate::concrete::values::Value;

pub(crate) struct Plan {
    /// The steps that run.
    pub(super) code: Arc<Code>,
    pub(super) constants: Vec<Value>,
    pub(super) places: Places,
    functions: Vec<OfFunction>,
}

struct OfFunction {
    wrapped: Option<Wrapped>,
    /// For each step.
    capacities: Box<[Capacity]>,
}

impl Plan {
    /// Runs each step as it is written, so that any program goes wrong just where it should.
    pub fn as_written(code: &Arc<Code>) -> Plan {
        Plan::of(code.clone(), Places::default())
    }

    /// For a program that the checker has accepted.
    pub fn shortened(code: &Arc<Code>) -> Plan {
        let mut code = Code::clone(code);
        let places = shorten(&mut code);
        Plan::of(Arc::new(code), places)
    }

    fn of(code: Arc<Code>, places: Places) -> Plan {
        let of_function = |function: &Function| OfFunction {
            wrapped: Wrapped::of(function),
            capacities: function.steps.iter().map(|_| Capacity::default()).collect(),
        };
        let functions = code.functions.iter().map(of_function).collect();
        Plan {
            constants: code.constants.iter().map(Value::from).collect(),
            code,
            places,
            functions,
        }
    }

    #[inline]
    pub(super) fn wrapped(&self, function: FunctionId) -> Option<Wrapped> {
        self.functions[function.index()].wrapped
    }

    /// That of the page that begins at `step`.
    #[inline]
    pub(super) fn capacity(&self, step: Position) -> &Capacity {
        &self.functions[step.function.index()].capacities[step.step.index()]
    }
}

/// The Rust behind an `extern fun`, whose function only asserts what it requires and then calls that.
#[derive(Clone, Copy)]
pub(super) struct Wrapped {
    pub id: ExternId,
    pub has_parameters: bool,
}

impl Wrapped {
    fn of(function: &Function) -> Option<Wrapped> {
        let [before @ .., Step::Extern { id, arguments, .. }, Step::Return(_)] =
            &function.steps[..]
        else {
            return None;
        };
        let has_parameters = !arguments.is_empty();
        // With none, its first step matches `()`.
        let asserts = before.get(usize::from(!has_parameters)..)?;
        // A requirement may compute what it is about, and the program's own body reads `extern var`s.
        let is_plain =
            function.arity > 0 && asserts.iter().all(|step| matches!(step, Step::Assert(_)));
        is_plain.then_some(Wrapped { id: *id, has_parameters })
    }
}

/// Room for a page like the last one that a literal made.
#[derive(Default)]
pub(super) struct Capacity(AtomicU32);

impl Capacity {
    /// A page that is larger grows as it is written.
    const LARGEST: usize = 4 << 20;

    #[inline]
    pub fn bytes(&self) -> usize {
        self.0.load(Relaxed) as usize
    }

    #[inline]
    pub fn learn(&self, length: usize) {
        let (known, length) = (self.bytes(), length.min(Self::LARGEST));
        // All threads read it, so it is written only when it is well off.
        if known < length + StaticHtml::PADDING || known > 2 * length + 64 {
            self.0.store((length + length / 8 + StaticHtml::PADDING) as u32, Relaxed);
        }
    }
}
