//! What is known of a value: the paper's `Dval`.
//!
//! Two values are certainly equal if they are known by the same
//! [exact](Known::is_exact) term. Terms are kept in normal form so that this is syntactic.

use std::rc::Rc;

use crate::code::{Constant, Constructor};

/// The paper's identifier variable. Names are not identities: every binding,
/// every call and every turn of a loop is given an identifier of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Identifier(pub u32);

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Known {
    /// Some value. It is not known to equal any, even another `Unknown`.
    #[default]
    Unknown,
    /// The content of a `None`: the code that names it cannot run.
    Absent,
    /// It has an error, which has been reported.
    Mistake,
    Constant(Constant),
    Name(Identifier),
    Compound(Rc<Compound>),
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Compound {
    pub form: Form,
    pub parts: Vec<Known>,
    size: usize,
    /// How far down the deepest identifier is, if there is one.
    open_depth: Option<usize>,
    exact: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Form {
    /// A tuple, `Cons`, `Some` or `Succ`.
    Built(Constructor),
    /// One field of a tuple of `of` fields.
    Field { index: usize, of: usize },
    /// What an option holds.
    Content,
}

/// A larger term is not worth knowing.
const LARGEST: usize = 2048;

impl Known {
    pub fn compound(form: Form, parts: Vec<Known>) -> Known {
        if let Some(spoiled) =
            parts.iter().find(|part| matches!(part, Known::Absent | Known::Mistake))
        {
            return spoiled.clone();
        }
        if let Some(simpler) = simplified(form, &parts) {
            return simpler;
        }
        let size = 1 + parts.iter().map(Known::size).sum::<usize>();
        if size > LARGEST {
            return Known::Unknown;
        }
        let open_depth = parts.iter().filter_map(Known::open_depth).max().map(|depth| depth + 1);
        let exact = parts.iter().all(Known::is_exact);
        Known::Compound(Rc::new(Compound { form, parts, size, open_depth, exact }))
    }

    pub fn built(constructor: Constructor, parts: Vec<Known>) -> Known {
        Known::compound(Form::Built(constructor), parts)
    }

    /// Field `index` of this value, given that it was built by `constructor` from `of` fields.
    ///
    /// The parts of an unknown list have no terms, or a recursion over one would never run out of them.
    pub fn part(&self, constructor: Constructor, index: usize, of: usize) -> Known {
        match (constructor, self) {
            (_, Known::Mistake) | (Constructor::String, _) => self.clone(),
            (Constructor::Tuple, _) => {
                Known::compound(Form::Field { index, of }, vec![self.clone()])
            }
            (Constructor::Some, _) => Known::compound(Form::Content, vec![self.clone()]),
            (Constructor::Succ, Known::Constant(Constant::Int(number @ 1..))) => {
                Known::Constant(Constant::Int(number - 1))
            }
            _ => self
                .parts_of(Form::Built(constructor))
                .and_then(|parts| parts.get(index).cloned())
                .unwrap_or_default(),
        }
    }

    pub fn parts_of(&self, form: Form) -> Option<&[Known]> {
        match self {
            Known::Compound(compound) if compound.form == form => Some(&compound.parts),
            _ => None,
        }
    }

    /// The constructor and the fields of a tuple or a `Some`: those that have terms for their parts.
    pub fn opened(&self) -> Option<(Constructor, &[Known])> {
        [Constructor::Tuple, Constructor::Some]
            .into_iter()
            .find_map(|built| Some((built, self.parts_of(Form::Built(built))?)))
    }

    pub fn size(&self) -> usize {
        if let Known::Compound(compound) = self { compound.size } else { 1 }
    }

    pub fn open_depth(&self) -> Option<usize> {
        match self {
            Known::Name(_) => Some(0),
            Known::Compound(compound) => compound.open_depth,
            _ => None,
        }
    }

    /// Whether it stands for one value.
    pub fn is_exact(&self) -> bool {
        match self {
            Known::Unknown | Known::Absent | Known::Mistake => false,
            Known::Constant(_) | Known::Name(_) => true,
            Known::Compound(compound) => compound.exact,
        }
    }

    pub fn mentions(&self, wanted: &impl Fn(&Known) -> bool) -> bool {
        wanted(self)
            || matches!(self, Known::Compound(compound) if compound.parts.iter().any(|part| part.mentions(wanted)))
    }

    /// This term with its parts mapped.
    pub fn map(&self, map: impl FnMut(&Known) -> Known) -> Known {
        match self {
            Known::Compound(compound) => {
                Known::compound(compound.form, compound.parts.iter().map(map).collect())
            }
            _ => self.clone(),
        }
    }

    /// Replaces the outermost terms that are the first of a pair.
    pub fn replaced(&self, pairs: &[(Known, Known)]) -> Known {
        match pairs.iter().find(|pair| pair.0 == *self) {
            Some(pair) => pair.1.clone(),
            None => self.map(|part| part.replaced(pairs)),
        }
    }

    /// What is known of a value that is one of these two, and is called `name`.
    pub fn common(&self, other: &Known, name: Known) -> Known {
        match (self.opened(), other.opened()) {
            _ if self == other => self.clone(),
            _ if *self == Known::Mistake || *other == Known::Mistake => Known::Mistake,
            (Some((built, ours)), Some((also, theirs)))
                if built == also && ours.len() == theirs.len() =>
            {
                let parts = ours.iter().zip(theirs).enumerate();
                Known::built(
                    built,
                    parts
                        .map(|(index, (a, b))| a.common(b, name.part(built, index, ours.len())))
                        .collect(),
                )
            }
            _ => name,
        }
    }
}

fn simplified(form: Form, parts: &[Known]) -> Option<Known> {
    let first = parts.first()?;
    match (form, first) {
        (Form::Field { .. } | Form::Content, Known::Unknown) => Some(Known::Unknown),
        (Form::Content, Known::Constant(Constant::None)) => Some(Known::Absent),
        (Form::Content, _) => first.parts_of(Form::Built(Constructor::Some))?.first().cloned(),
        (Form::Field { index, .. }, _) => {
            first.parts_of(Form::Built(Constructor::Tuple))?.get(index).cloned()
        }
        (Form::Built(Constructor::Succ), Known::Constant(Constant::Int(number))) => {
            Some(Known::Constant(Constant::Int(number.checked_add(1)?)))
        }
        // `(p.0, p.1)` is `p`.
        (Form::Built(Constructor::Tuple), _) => {
            let field = |index| Form::Field { index, of: parts.len() };
            let whole = first.parts_of(field(0))?;
            let all = parts
                .iter()
                .enumerate()
                .all(|(index, part)| part.parts_of(field(index)) == Some(whole));
            all.then(|| whole[0].clone())
        }
        _ => None,
    }
}
