//! Follows closures, URLs and rows from where they are made to where they are used.
//!
//! Each handler has variables of its own for every function that it runs, so a layout that many
//! pages share does not mix up their callbacks. Within a handler, all calls of a function are one,
//! and every arm is taken.

use std::collections::{BTreeSet, HashMap};

use super::cells::{Cell, Cells, FrameId, Item, Use};
use super::reach::{Called, Lead, Reach, RowTypes, entrances};
use crate::code::{Code, Constant, FunctionId, FunctionKind, Position, RouteId, RouteTable, Slot};

/// The work grows with the handlers times the code that each can run, so it needs an end.
const MOST_WORK: usize = 10_000_000;
const WORK_OF_AN_ARROW: usize = 10;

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
    pub rows: &'a dyn RowTypes,
    /// Each with the cells of its arguments.
    calls: Vec<(Called, Vec<Cell>)>,
    routes: RouteTable,
    served: BTreeSet<FunctionId>,
    frames: Vec<Frame>,
    frame_ids: HashMap<(FunctionId, FunctionId), FrameId>,
    unread: Vec<Frame>,
}

impl Reach {
    /// `None` if it takes too much work.
    pub fn of(code: &Code, rows: &dyn RowTypes) -> Option<Reach> {
        let mut tracer = Tracer::new(code, rows);
        entrances(code).for_each(|entrance| tracer.serve(entrance));
        while tracer.cells.work < MOST_WORK {
            if let Some((item, usage)) = tracer.cells.next_meeting() {
                tracer.meet(item, usage);
            } else if let Some(frame) = tracer.unread.pop() {
                tracer.read(frame);
            } else {
                return Some(tracer.finished());
            }
        }
        None
    }
}

impl<'a> Tracer<'a> {
    fn new(code: &'a Code, rows: &'a dyn RowTypes) -> Self {
        let mut tracer = Tracer {
            code,
            cells: Cells::default(),
            reach: Reach::default(),
            rows,
            calls: Vec::new(),
            routes: RouteTable::of(&code.routes),
            served: BTreeSet::new(),
            frames: Vec::new(),
            frame_ids: HashMap::new(),
            unread: Vec::new(),
        };
        for constant in &code.constants {
            let cell = tracer.cells.allocate([false]);
            if let Constant::Str(text) = constant {
                tracer.cells.put(cell, tracer.route_at(text).map_or(Item::Text, Item::Url));
            }
        }
        tracer
    }

    fn finished(self) -> Reach {
        let calls = self.calls.into_iter().map(|(called, arguments)| {
            let items = arguments.into_iter().flat_map(|cell| self.cells.items(cell));
            let carriers = items.filter_map(|item| match item {
                Item::Row { carrier } => *carrier,
                _ => None,
            });
            Called { carrier: carriers.min(), ..called }
        });
        let mut calls = Vec::from_iter(calls);
        calls.sort_unstable();
        Reach { calls, ..self.reach }
    }

    /// The route that takes a URL which is written out.
    pub fn route_at(&self, url: &str) -> Option<RouteId> {
        let path = url.split(['?', '#']).next().filter(|path| path.starts_with('/'))?;
        self.routes.find_all(path).next().map(|(route, _)| route)
    }

    pub fn frame(&mut self, handler: FunctionId, function: FunctionId) -> Frame {
        let id = *self.frame_ids.entry((handler, function)).or_insert_with(|| {
            let slots = 0..self.code.function(function).slots;
            let take_rows = slots.map(|slot| self.rows.may_hold_row(function, slot.into()));
            let result = self.cells.allocate([true].into_iter().chain(take_rows));
            let id = self.frames.len().into();
            self.frames.push(Frame { id, handler, function, result, is_run: false });
            id
        });
        self.frames[id.index()]
    }

    /// Runs `callee` for the step `at`, and sends its result `to` a cell.
    pub fn enter(&mut self, callee: Frame, at: Position, arguments: Vec<Cell>, to: Cell) {
        let called = Called { handler: callee.handler, at, callee: callee.function, carrier: None };
        self.calls.push((called, arguments));
        self.run(callee);
        self.cells.copy(callee.result, to);
    }

    fn run(&mut self, frame: Frame) {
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
            self.take_any_text(frame);
            self.run(frame);
            self.cells.watch(frame.result, Use::Shown { by: handler });
        }
    }

    fn take_any_text(&mut self, frame: Frame) {
        for parameter in 0..self.code.function(frame.function).arity {
            self.cells.put(frame.cell(parameter.into()), Item::Text);
        }
    }

    fn meet(&mut self, item: Item, usage: Use) {
        match (usage, item) {
            (Use::Carried { by, to }, Item::Row { .. }) => {
                self.cells.put(to, Item::Row { carrier: Some(by) });
            }
            (Use::Echoed(_), Item::Row { .. })
            | (Use::ReadFromRow(_), Item::Row { carrier: Some(_) }) => {}
            (
                Use::Copied(to) | Use::Carried { to, .. } | Use::Echoed(to) | Use::ReadFromRow(to),
                _,
            ) => self.cells.put(to, item),
            (Use::Applied { by, at, argument, to }, Item::Closure { frame, given }) => {
                self.apply(self.frames[frame.index()], given, (by, at), argument, to);
            }
            (Use::Followed { by, at, to }, Item::Closure { frame, .. }) => {
                let made = self.frames[frame.index()];
                if self.is_handler(made) {
                    let body = self.carry(made, 0, by);
                    self.take_any_text(body);
                    self.enter(body, at, Vec::new(), to);
                }
            }
            (Use::Shown { by }, _) => self.lead(by, item, Lead::Shows),
            (Use::RedirectedTo { by }, Item::Text) => {
                self.reach.leads.insert((by, Lead::RedirectsAnywhere));
            }
            (Use::RedirectedTo { by }, _) => self.lead(by, item, Lead::RedirectsTo),
            (Use::Applied { .. } | Use::Followed { .. }, _) => {}
        }
    }

    pub fn is_handler(&self, frame: Frame) -> bool {
        self.code.function(frame.function).kind != FunctionKind::Fun
    }

    fn apply(
        &mut self,
        made: Frame,
        given: u32,
        (by, at): (FunctionId, Position),
        argument: Cell,
        to: Cell,
    ) {
        if self.is_handler(made) {
            return;
        }
        let callee = self.carry(made, given, by);
        self.cells.copy(argument, callee.cell(Slot(given)));
        if given as usize + 1 < self.code.function(callee.function).arity {
            self.cells.put(to, Item::Closure { frame: callee.id, given: given + 1 });
        } else {
            let earlier = (0..given).map(|slot| callee.cell(Slot(slot)));
            self.enter(callee, at, earlier.chain([argument]).collect(), to);
        }
    }

    /// Takes what a closure holds into the requests of `handler`.
    fn carry(&mut self, made: Frame, given: u32, handler: FunctionId) -> Frame {
        let frame = self.frame(handler, made.function);
        if frame.id != made.id {
            let captures = self.code.function(made.function).captures.iter().copied();
            for slot in captures.chain((0..given).map(Slot)) {
                self.cells
                    .watch(made.cell(slot), Use::Carried { by: handler, to: frame.cell(slot) });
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
            Item::Closure { .. } | Item::Text | Item::Row { .. } => return,
        };
        self.reach.leads.insert((from, how(to)));
        self.cells.work += WORK_OF_AN_ARROW;
    }
}
