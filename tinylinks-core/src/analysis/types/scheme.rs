//! Polymorphism. A variable is generic if its level is above that of its binding.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::shape::{Level, Outflow, ShapeVariable};
use super::store::{Head, Node, Store, Type};
use crate::limits::Exhausted;

#[derive(Clone)]
pub(super) struct Scheme {
    pub body: Type,
    generic: Option<Arc<Generic>>,
}

struct Generic {
    above: Level,
    /// The shapes in the body, with the paths between them cut short.
    /// Without that, each function would carry the edges of all that it calls.
    outflows: Vec<(ShapeVariable, Outflow)>,
}

impl From<Type> for Scheme {
    fn from(body: Type) -> Self {
        Scheme { body, generic: None }
    }
}

#[derive(Default)]
struct Copies {
    types: BTreeMap<Type, Type>,
    shapes: BTreeMap<ShapeVariable, ShapeVariable>,
}

impl Store {
    /// Call it after leaving the level at which `body` was inferred.
    pub(super) fn generalize(&mut self, body: Type) -> Result<Scheme, Exhausted> {
        let mut visible = BTreeMap::new();
        self.find_shapes(body, false, &mut visible)?;
        let mut outflows = Vec::new();
        // Only a shape in a parameter can be raised by a caller. With none, nothing will flow.
        if visible.values().any(|&in_parameter| in_parameter) {
            for &shape in visible.keys() {
                let kept =
                    |other| visible.contains_key(&other) || self.shapes.level(other) <= self.level;
                outflows.push((shape, self.shapes.outflow(shape, kept, &mut self.fuel)?));
            }
        }
        Ok(Scheme { body, generic: Some(Arc::new(Generic { above: self.level, outflows })) })
    }

    /// The generic shapes in `of`, and whether each is somewhere in a parameter.
    fn find_shapes(
        &mut self,
        of: Type,
        in_parameter: bool,
        found: &mut BTreeMap<ShapeVariable, bool>,
    ) -> Result<(), Exhausted> {
        let (head, parts) = match self.node(of).clone() {
            Node::Built { head, parts, plain: false } => (head, parts),
            // They are the fields of what a caller solves it with.
            Node::Variable { level, fields, .. } if level > self.level && !fields.is_empty() => {
                return self.deeper(|store| {
                    fields.iter().try_for_each(|field| store.find_shapes(field.1, true, found))
                });
            }
            _ => return Ok(()),
        };
        if let Head::Page(shape) = head
            && self.shapes.level(shape) > self.level
        {
            *found.entry(shape).or_default() |= in_parameter;
        }
        self.deeper(|store| {
            parts.iter().enumerate().try_for_each(|(index, &part)| {
                let is_parameter = index == 0 && matches!(head, Head::Fun(_));
                store.find_shapes(part, in_parameter || is_parameter, found)
            })
        })
    }

    pub(super) fn instantiate(&mut self, scheme: &Scheme) -> Result<Type, Exhausted> {
        let Some(generic) = &scheme.generic else { return Ok(scheme.body) };
        let mut copies = Copies::default();
        let instance = self.copy_generic(scheme.body, generic.above, &mut copies)?;
        let copy = |shape: &ShapeVariable| copies.shapes.get(shape).copied().unwrap_or(*shape);
        for (shape, outflow) in &generic.outflows {
            let outflow =
                Outflow { upper: outflow.upper.clone(), to: outflow.to.iter().map(copy).collect() };
            self.shapes.restore(copy(shape), outflow);
        }
        Ok(instance)
    }

    fn copy_generic(
        &mut self,
        of: Type,
        above: Level,
        copies: &mut Copies,
    ) -> Result<Type, Exhausted> {
        let root = self.root(of);
        match self.nodes[root.index()] {
            _ if let Some(&copy) = copies.types.get(&root) => Ok(copy),
            Node::Variable { level, classes, ref fields } if level > above => {
                let mut fields = fields.to_vec();
                for (_, field) in &mut fields {
                    *field = self.deeper(|store| store.copy_generic(*field, above, copies))?;
                }
                let copy =
                    self.add(Node::Variable { level: self.level, classes, fields: fields.into() });
                copies.types.insert(root, copy);
                Ok(copy)
            }
            Node::Built { head: Head::Page(shape), .. } if self.shapes.level(shape) > above => {
                let lower = self.shapes.lower(shape).clone();
                let copy = *copies
                    .shapes
                    .entry(shape)
                    .or_insert_with(|| self.shapes.at_least(lower, self.level));
                Ok(self.build(Head::Page(copy), []))
            }
            _ => self.map_parts(root, |store, part| store.copy_generic(part, above, copies)),
        }
    }
}
