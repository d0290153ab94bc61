//! The state of one conversion, and how that takes no native stack however deep the value is.
//!
//! Only a recursive type can be deep, and its bridge goes through [`Walk::nested`]. The outermost
//! such call converts each node twice. The first time, from the top down, its children give nothing
//! and are only noted. The second time, from the bottom up, they are ready.

use std::any::Any;

use tinylinks_core::__private::{EventLog, Headers, Reply, Script, Unfit, Value};

/// What one value takes, apart from what it points to.
pub(super) const SLOT: usize = size_of::<Value>();

/// The run that a value came from. Its links go on from there.
#[derive(Clone)]
pub struct Run {
    pub(crate) script: Script,
    pub(crate) reply: Reply,
    pub(crate) headers: Headers,
    /// A served request has none.
    pub(crate) events: Option<EventLog>,
}

/// A conversion from Rust.
pub type Inbound<'a> = Walk<'a, Value>;

/// A conversion to Rust.
pub type Outbound<'a> = Walk<'a, Box<dyn Any>>;

type Node<'a, Made> = Box<dyn Fn(&mut Walk<'a, Made>) -> Option<Made> + 'a>;

/// The memory that the new values take, and the most that they may.
///
/// Each `Arc` is converted wherever it is reached, so a little of Rust's data can be a vast value.
#[derive(Clone, Copy)]
pub struct Weight {
    pub(super) bytes: usize,
    pub(super) room: usize,
}

impl Weight {
    #[inline]
    pub(super) fn fits(self) -> Result<(), Unfit> {
        if self.bytes <= self.room { Ok(()) } else { Err(Unfit::TooLarge) }
    }
}

pub struct Walk<'a, Made> {
    pub(crate) run: Option<&'a Run>,
    pub(crate) weight: Weight,
    unfit: Option<Unfit>,
    stage: Stage<'a, Made>,
}

enum Stage<'a, Made> {
    Outside,
    /// With the children of the node that is being tried.
    Finding(Vec<Node<'a, Made>>),
    /// With those that it has still to ask for, last first.
    Building(Vec<Made>),
}

/// What is known of a node after the first time.
enum Found<Made> {
    Leaf(Made),
    Children(usize),
}

impl<'a, Made> Walk<'a, Made> {
    pub(super) fn new(run: Option<&'a Run>, weight: Weight) -> Self {
        Walk { run, weight, unfit: None, stage: Stage::Outside }
    }

    /// Ends the conversion.
    pub fn fail<T>(&mut self, unfit: Unfit) -> Option<T> {
        self.unfit.get_or_insert(unfit);
        None
    }

    /// Ends the conversion if its values have grown too large.
    pub(super) fn has_room(&mut self) -> Option<()> {
        self.weight.fits().map_or_else(|unfit| self.fail(unfit), Some)
    }

    pub(super) fn has_failed(&self) -> bool {
        self.unfit.is_some()
    }

    pub(super) fn into_unfit(self) -> Unfit {
        self.unfit.unwrap_or(Unfit::Type)
    }

    fn nested(&mut self, node: impl Fn(&mut Self) -> Option<Made> + 'a) -> Option<Made> {
        match &mut self.stage {
            Stage::Finding(children) => {
                children.push(Box::new(node));
                None
            }
            Stage::Building(ready) => ready.pop(),
            Stage::Outside => {
                let made = self.find(Box::new(node)).and_then(|found| self.build(found));
                self.stage = Stage::Outside;
                made
            }
        }
    }

    /// Every node, each before its children and each child before its later siblings.
    /// Whatever does not fit shows here, so no deep value is ever half made and then dropped.
    fn find(&mut self, root: Node<'a, Made>) -> Option<Vec<(Node<'a, Made>, Found<Made>)>> {
        let (mut pending, mut all, mut to_come) = (vec![root], Vec::new(), 0);
        while let Some(node) = pending.pop() {
            self.has_room()?;
            let before = self.weight.bytes;
            self.stage = Stage::Finding(Vec::new());
            let made = node(self);
            let found = match std::mem::replace(&mut self.stage, Stage::Outside) {
                Stage::Finding(children) if !children.is_empty() && !self.has_failed() => {
                    to_come += self.weight.bytes - before;
                    let found = Found::Children(children.len());
                    pending.extend(children.into_iter().rev());
                    found
                }
                _ => Found::Leaf(made?),
            };
            all.push((node, found));
        }
        // A node with children is weighed again as it is built.
        self.weight.bytes -= to_come;
        Some(all)
    }

    fn build(&mut self, all: Vec<(Node<'a, Made>, Found<Made>)>) -> Option<Made> {
        let mut ready = Vec::new();
        for (node, found) in all.into_iter().rev() {
            let made = match found {
                Found::Leaf(made) => made,
                Found::Children(count) => {
                    self.stage = Stage::Building(ready.split_off(ready.len() - count));
                    node(self)?
                }
            };
            ready.push(made);
        }
        ready.pop()
    }
}

impl<'a> Inbound<'a> {
    /// Converts a value of a recursive type.
    pub fn recursive(&mut self, node: impl Fn(&mut Self) -> Option<Value> + 'a) -> Option<Value> {
        let is_put_off = matches!(self.stage, Stage::Finding(_));
        self.nested(node).or(is_put_off.then_some(Value::Unit))
    }
}

impl<'a> Outbound<'a> {
    /// Converts a value of a recursive type.
    pub fn recursive<T: 'static>(
        &mut self,
        node: impl Fn(&mut Self) -> Option<T> + 'a,
    ) -> Option<T> {
        let made = self.nested(move |walk| Some(Box::new(node(walk)?) as Box<dyn Any>))?;
        made.downcast().ok().map(|made| *made)
    }
}

/// The parts of a Rust value that are still to be dropped.
pub struct Pile(Vec<Part>);

type Part = Box<dyn FnOnce(&mut Pile)>;

impl Pile {
    pub(super) fn drop_flat(first: impl FnOnce(&mut Pile)) {
        let mut pile = Pile(Vec::new());
        first(&mut pile);
        while let Some(part) = pile.0.pop() {
            part(&mut pile);
        }
    }

    /// Puts off taking a value apart.
    pub fn add(&mut self, part: impl FnOnce(&mut Pile) + 'static) {
        self.0.push(Box::new(part));
    }
}
