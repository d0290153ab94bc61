//! Which variables can hold a *row*: a struct that an `extern fun` returns.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use smol_str::SmolStr;

use crate::analysis::{Inferred, Typing};
use crate::code::{FunctionId, FunctionKind, Slot};
use crate::flow::RowTypes;
use crate::lower::Lowered;
use crate::lower::interface::{Definition, Interface, RustType};
use crate::syntax::ast::ExternKind;

/// No more parts of one type than this are looked at.
const MOST_PARTS: usize = 256;

pub(super) struct Rows<'a> {
    lowered: &'a Lowered,
    typing: &'a Typing,
    /// The fields of each row, which are all that its type says of it. True unless it only comes inside another.
    structs: HashMap<Vec<&'a SmolStr>, bool>,
    /// The fields of all of them.
    fields: HashSet<&'a SmolStr>,
    /// The enums that have fields.
    enums: HashSet<&'a SmolStr>,
    /// For each variable, once it has been asked.
    may_hold: Vec<OnceCell<bool>>,
}

impl<'a> Rows<'a> {
    pub fn of(lowered: &'a Lowered, typing: &'a Typing) -> Self {
        let Interface { externs, types, .. } = &lowered.interface;
        let results = externs.iter().filter(|each| each.kind != ExternKind::Var);
        let mut pending = Vec::from_iter(results.map(|each| (&each.result.rust, true)));
        let (mut seen, mut structs) = (HashSet::new(), HashMap::new());
        while let Some((of, is_outermost)) = pending.pop() {
            for part in of.walk() {
                let &RustType::Declared(index) = part else { continue };
                if !seen.insert((index, is_outermost)) {
                    continue;
                }
                let mut stays_outermost = is_outermost;
                if let Definition::Struct(record) = &types[index].definition {
                    let names = record.fields.iter().map(|field| &field.name).collect();
                    *structs.entry(names).or_default() |= is_outermost;
                    stays_outermost = false;
                }
                pending.extend(types[index].fields().iter().map(|it| (&it.rust, stays_outermost)));
            }
        }
        let is_enum = |definition: &Definition| matches!(definition, Definition::Enum(_));
        let enums = types.iter().filter(|it| is_enum(&it.definition) && !it.fields().is_empty());
        let fields = structs.keys().flatten().copied().collect();
        let enums = enums.map(|each| &each.name).collect();
        let may_hold = vec![OnceCell::new(); lowered.variables.len()];
        Rows { lowered, typing, structs, fields, enums, may_hold }
    }

    /// Whether some link or form captures a row, or a closure that may have one. If not, none is ever stale.
    pub fn may_be_carried(&self) -> bool {
        let functions = self.lowered.code.functions.iter().enumerate();
        let mut handlers = functions.filter(|(_, function)| function.kind != FunctionKind::Fun);
        let may_hide_row = |function, slot| {
            let is_data = self.typing.holds_data[self.lowered.variable_id(function, slot).index()];
            !is_data || self.may_hold_row(function, slot)
        };
        !self.structs.is_empty()
            && handlers
                .any(|(id, it)| it.captures.iter().any(|&slot| may_hide_row(id.into(), slot)))
    }

    fn type_of(&self, function: FunctionId, slot: Slot) -> Inferred<'a> {
        self.typing.of(self.lowered.variable_id(function, slot))
    }

    fn is_row(&self, of: Inferred) -> bool {
        let names = of.field_names();
        match of.is_generic() {
            true => !names.is_empty() && names.iter().all(|name| self.fields.contains(name)),
            false => self.structs.contains_key(&names),
        }
    }
}

impl RowTypes for Rows<'_> {
    fn may_hold_row(&self, function: FunctionId, slot: Slot) -> bool {
        let may_be_row = |part: Inferred| {
            let is_enum = part.enum_name().is_some_and(|name| self.enums.contains(name));
            part.is_generic() || is_enum || self.is_row(part)
        };
        let variable = self.lowered.variable_id(function, slot);
        *self.may_hold[variable.index()]
            .get_or_init(|| has_part(self.typing.of(variable), may_be_row))
    }

    fn is_plain_field(&self, function: FunctionId, record: Slot, field: Slot) -> bool {
        let is_outermost = |part: Inferred| self.structs.get(&part.field_names()) == Some(&true);
        self.is_row(self.type_of(function, record))
            && !has_part(self.type_of(function, field), is_outermost)
    }
}

/// A type that is too large is taken to have one.
fn has_part(whole: Inferred, is_wanted: impl Fn(Inferred) -> bool) -> bool {
    let mut pending = vec![whole];
    for _ in 0..MOST_PARTS {
        let Some(part) = pending.pop() else { return false };
        if is_wanted(part) {
            return true;
        }
        pending.extend(part.parts());
    }
    true
}
