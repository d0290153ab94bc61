//! What a browser gives: the parameters of routes, and the labels of forms.

use crate::code::{Count, Label, LabelItem, LabelKind, ParameterType, Scalar};
use crate::diagnostic::{Html, Naming, Syntax};
use crate::html::TOKEN_FIELD;
use crate::lower::Lowering;
use crate::lower::interface::{Definition, RustType};
use crate::syntax::ast::Input;

impl Lowering<'_> {
    pub fn labels(&mut self, labels: &[Input]) -> Vec<Label> {
        if let Some(label) = labels.iter().find(|label| label.field.text == TOKEN_FIELD) {
            self.report(Html::ReservedLabel, label.field.span);
        }
        self.distinct_fields_of(labels, Naming::LabelTwice);
        let labels = labels.iter().map(|Input { name, field, of }| {
            let kind = of.as_ref().map_or(LabelKind::TEXT, |of| {
                let rust = self.written(of, None).rust;
                let kind = self.label_kind(&rust);
                if kind.is_none() && self.out.interface.is_valid(&rust) {
                    self.report(Syntax::LabelType, of.span);
                }
                kind.unwrap_or(LabelKind { count: Count::One, item: LabelItem::Broken })
            });
            Label { name: name.text.clone(), field: field.text.clone(), kind }
        });
        labels.collect()
    }

    /// Two with one name are reported when they are bound.
    pub(super) fn distinct_fields_of(
        &mut self,
        inputs: &[Input],
        twice: fn(smol_str::SmolStr) -> Naming,
    ) {
        let renamed = inputs.iter().filter(|input| input.field.text != input.name.text);
        for input in renamed {
            let mut others = inputs.iter().filter(|other| other.name.text != input.name.text);
            if others.any(|other| other.field.text == input.field.text) {
                return self.report(twice(input.field.text.clone()), input.field.span);
            }
        }
    }

    /// Only what has a value whatever is typed, or is chosen and may be left out.
    fn label_kind(&mut self, rust: &RustType) -> Option<LabelKind> {
        let (count, item) = counted(rust);
        let item = match item {
            RustType::File => LabelItem::File,
            RustType::Result(both) if both[1] == RustType::String => {
                LabelItem::Result(self.scalar(&both[0]).filter(|of| !of.has_blank())?)
            }
            other => LabelItem::Plain(self.scalar(other)?),
        };
        let excluded = match &item {
            LabelItem::Plain(of) if *of == Scalar::BOOL => Count::Many,
            LabelItem::Plain(of) if *of == Scalar::STRING => Count::Optional,
            // A newtype around a string. Any text is one.
            LabelItem::Plain(of) if of.of == ParameterType::String => {
                return Some(LabelKind { count, item });
            }
            LabelItem::Result(_) => Count::Optional,
            _ => Count::One,
        };
        (count != excluded).then_some(LabelKind { count, item })
    }

    /// `None` if its values cannot be read from text.
    pub(super) fn scalar(&mut self, rust: &RustType) -> Option<Scalar> {
        let index = match *rust {
            RustType::Int(name) => {
                return Some(Scalar::built_in(
                    integer(name),
                    if name == "i64" { "int" } else { name },
                ));
            }
            RustType::Bool => return Some(Scalar::BOOL),
            RustType::String => return Some(Scalar::STRING),
            RustType::Declared(index) => index,
            _ => return None,
        };
        let declared = &self.out.interface.types[index];
        let name = declared.name.clone();
        let read = match &declared.definition {
            Definition::Text => Scalar {
                reader: Some(self.reader(index).into()),
                ..Scalar::built_in(ParameterType::Extern, "")
            },
            Definition::Newtype { held, .. } => self.scalar(&held.rust.clone())?,
            Definition::Enum(variants) if variants.iter().all(|each| each.fields.is_empty()) => {
                Scalar {
                    variant: variants.first().map(|first| first.tag.into()),
                    ..Scalar::built_in(ParameterType::Enum, "")
                }
            }
            _ => return None,
        };
        Some(Scalar { name, declared: Some(index), ..read })
    }

    /// The number of the extern that parses the `extern type` at `index`.
    fn reader(&mut self, index: usize) -> usize {
        let interface = &mut self.out.interface;
        let known = interface.read_types.iter().position(|&other| other == index);
        interface.externs.len()
            + known.unwrap_or_else(|| {
                interface.read_types.push(index);
                interface.read_types.len() - 1
            })
    }
}

/// With the type of one value.
pub(super) fn counted(rust: &RustType) -> (Count, &RustType) {
    match rust {
        RustType::Option(item) => (Count::Optional, item),
        RustType::List(item) => (Count::Many, item),
        item => (Count::One, item),
    }
}

/// The values that are both an `int` and of Rust's integer type `name`.
fn integer(name: &str) -> ParameterType {
    let bits = name[1..].parse::<u32>().unwrap_or(64).min(64);
    let (min, max) = match name.starts_with('u') {
        true => (0, i64::MAX >> 63u32.saturating_sub(bits)),
        false => (i64::MIN >> (64 - bits), i64::MAX >> (64 - bits)),
    };
    ParameterType::Int { min, max }
}
