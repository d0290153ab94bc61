//! What each handler can run, and where it can lead. A handler is a route, a link, a form or the start.
//!
//! Closures and URLs are followed from where they are made to where they are used. Each handler has
//! variables of its own for every function that it runs, so a layout that many pages share does not
//! mix up their callbacks. Within a handler, all calls of a function are one, and every arm is taken.

use std::collections::{BTreeSet, HashMap};

use super::cells::{Cell, Cells, FrameId, Item, Use};
use crate::code::RouteTable;
use crate::code::{Code, Constant, FunctionId, FunctionKind, RouteId, Slot};

/// The work grows with the handlers times the code that each can run, so it needs an end.
const MOST_WORK: usize = 10_000_000;
const WORK_OF_AN_ARROW: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Lead {
    Shows(FunctionId),
    RedirectsTo(FunctionId),
    /// To a string that is not known to be the URL of a route.
    RedirectsAnywhere,
    RedirectsAway,
}

#[derive(Default)]
pub(super) struct Reach {
    /// A handler, and a function that it can run.
    pub runs: Vec<(FunctionId, FunctionId)>,
    pub leads: BTreeSet<(FunctionId, Lead)>,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub id: FrameId,
    pub handler: FunctionId,
    pub function: FunctionId,
    /// Its slots follow this.
    pub result: Cell,
    is_run: bool,
}

impl Frame {
    pub fn cell(self, slot: Slot) -> Cell {
        (self.result.index() + 1 + slot.index()).into()
    }
}

pub(super) struct Tracer<'a> {
    pub code: &'a Code,
    /// The first are those of the constants.
    pub cells: Cells,
    pub reach: Reach,
    routes: RouteTable,
    served: BTreeSet<FunctionId>,
    frames: Vec<Frame>,
    frame_ids: HashMap<(FunctionId, FunctionId), FrameId>,
    unread: Vec<Frame>,
}

/// Where a visitor can start. The body of a program with routes never runs.
pub(super) fn entrances(code: &Code) -> impl Iterator<Item = FunctionId> {
    let start = code.routes.is_empty().then_some(FunctionId::MAIN);
    code.routes.iter().map(|route| route.entry).chain(start)
}

impl Reach {
    /// `None` if it takes too much work.
    pub fn of(code: &Code) -> Option<Reach> {
        let mut tracer = Tracer::new(code);
        entrances(code).for_each(|entrance| tracer.serve(entrance));
        while tracer.cells.work < MOST_WORK {
            if let Some((item, usage)) = tracer.cells.next_meeting() {
                tracer.meet(item, usage);
            } else if let Some(frame) = tracer.unread.pop() {
                tracer.read(frame);
            } else {
                return Some(tracer.reach);
            }
        }
        None
    }
}

impl<'a> Tracer<'a> {
    fn new(code: &'a Code) -> Self {
        let mut tracer = Tracer {
            code,
            cells: Cells::default(),
            reach: Reach::default(),
            routes: RouteTable::of(&code.routes),
            served: BTreeSet::new(),
            frames: Vec::new(),
            frame_ids: HashMap::new(),
            unread: Vec::new(),
        };
        for constant in &code.constants {
            let cell = tracer.cells.allocate(1);
            if let Constant::Str(text) = constant {
                tracer.cells.put(cell, tracer.route_at(text).map_or(Item::Text, Item::Url));
            }
        }
        tracer
    }

    /// The route that takes a URL which is written out.
    pub fn route_at(&self, url: &str) -> Option<RouteId> {
        let path = url.split(['?', '#']).next().filter(|path| path.starts_with('/'))?;
        self.routes.find_all(path).next().map(|(route, _)| route)
    }

    pub fn frame(&mut self, handler: FunctionId, function: FunctionId) -> Frame {
        let id = *self.frame_ids.entry((handler, function)).or_insert_with(|| {
            let result = self.cells.allocate(1 + self.code.function(function).slots);
            let id = self.frames.len().into();
            self.frames.push(Frame { id, handler, function, result, is_run: false });
            id
        });
        self.frames[id.index()]
    }

    pub fn run(&mut self, frame: Frame) {
        if !std::mem::replace(&mut self.frames[frame.id.index()].is_run, true) {
            self.cells.work += self.code.function(frame.function).steps.len();
            self.reach.runs.push((frame.handler, frame.function));
            self.unread.push(frame);
        }
    }

    /// Lets a request start at `handler`.
    fn serve(&mut self, handler: FunctionId) {
        if self.served.insert(handler) {
            let frame = self.frame(handler, handler);
            self.run_with_any_text(frame);
            self.cells.watch(frame.result, Use::Shown { by: handler });
        }
    }

    fn run_with_any_text(&mut self, frame: Frame) {
        for parameter in 0..self.code.function(frame.function).arity {
            self.cells.put(frame.cell(parameter.into()), Item::Text);
        }
        self.run(frame);
    }

    fn meet(&mut self, item: Item, usage: Use) {
        match (usage, item) {
            (Use::Copied(to), _) => self.cells.put(to, item),
            (Use::Applied { by, argument, to }, Item::Closure { frame, given }) => {
                self.apply(self.frames[frame.index()], given, by, argument, to);
            }
            (Use::Followed { by, to }, Item::Closure { frame, .. }) => {
                let made = self.frames[frame.index()];
                if self.is_handler(made) {
                    let body = self.carry(made, 0, by);
                    self.run_with_any_text(body);
                    self.cells.copy(body.result, to);
                }
            }
            (Use::Shown { by }, _) => self.lead(by, item, Lead::Shows),
            (Use::RedirectedTo { by }, Item::Text) => {
                self.reach.leads.insert((by, Lead::RedirectsAnywhere));
            }
            (Use::RedirectedTo { by }, _) => self.lead(by, item, Lead::RedirectsTo),
            (Use::Applied { .. } | Use::Followed { .. }, Item::Url(_) | Item::Text) => {}
        }
    }

    fn is_handler(&self, frame: Frame) -> bool {
        self.code.function(frame.function).kind != FunctionKind::Fun
    }

    fn apply(&mut self, made: Frame, given: u32, by: FunctionId, argument: Cell, to: Cell) {
        if self.is_handler(made) {
            return;
        }
        let callee = self.carry(made, given, by);
        self.cells.copy(argument, callee.cell(Slot(given)));
        if given as usize + 1 < self.code.function(callee.function).arity {
            self.cells.put(to, Item::Closure { frame: callee.id, given: given + 1 });
        } else {
            self.run(callee);
            self.cells.copy(callee.result, to);
        }
    }

    /// Takes what a closure holds into the requests of `handler`.
    fn carry(&mut self, made: Frame, given: u32, handler: FunctionId) -> Frame {
        let frame = self.frame(handler, made.function);
        if frame.id != made.id {
            let captures = self.code.function(made.function).captures.iter().copied();
            for slot in captures.chain((0..given).map(Slot)) {
                self.cells.copy(made.cell(slot), frame.cell(slot));
            }
        }
        frame
    }

    fn lead(&mut self, from: FunctionId, item: Item, how: fn(FunctionId) -> Lead) {
        let to = match item {
            Item::Url(route) => self.code.route(route).entry,
            Item::Closure { frame, .. } if self.is_handler(self.frames[frame.index()]) => {
                let made = self.frames[frame.index()];
                self.carry(made, 0, made.function);
                self.serve(made.function);
                made.function
            }
            Item::Closure { .. } | Item::Text => return,
        };
        self.reach.leads.insert((from, how(to)));
        self.cells.work += WORK_OF_AN_ARROW;
    }
}
