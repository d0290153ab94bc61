//! Denotable values and events as they would be written.

use super::known::{Form, Known};
use super::terms::Event;
use crate::code::{Constant, Constructor};

/// Says what a value is called, if it has a name.
pub(crate) type Names<'a> = dyn Fn(&Known) -> Option<String> + 'a;

impl Known {
    pub fn text(&self, names: &Names) -> String {
        let compound = match self {
            _ if let Some(name) = names(self) => return name,
            Known::Constant(constant) => return constant.to_string(),
            Known::Compound(compound) => compound,
            _ => return "_".to_owned(),
        };
        let inner = || list(&compound.parts, names);
        match compound.form {
            Form::Field { index, .. } => format!("{}.{index}", inner()),
            Form::Content => format!("{}?", inner()),
            Form::Built(Constructor::Cons) => self.list_text(names),
            Form::Built(Constructor::Tuple) => format!("({})", inner()),
            Form::Built(constructor) => format!("{constructor:?}({})", inner()),
        }
    }

    fn list_text(&self, names: &Names) -> String {
        let (mut items, mut rest) = (Vec::new(), self);
        while let Some([item, tail]) = rest.parts_of(Form::Built(Constructor::Cons)) {
            items.push(item.text(names));
            rest = tail;
        }
        if *rest == Known::Constant(Constant::Nil) {
            return format!("[{}]", items.join(", "));
        }
        format!("{} :: {}", items.join(" :: "), rest.text(names))
    }
}

impl Event {
    pub fn text(&self, names: &Names) -> String {
        format!("{}({})", self.predicate, list(&self.arguments, names))
    }
}

pub(crate) fn list(values: &[Known], names: &Names) -> String {
    values.iter().map(|value| value.text(names)).collect::<Vec<_>>().join(", ")
}
