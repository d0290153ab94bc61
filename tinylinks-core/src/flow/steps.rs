//! Where each step sends closures, URLs and rows.

use super::cells::{Cell, Item, Use};
use super::reach::Lead;
use super::tracer::{Frame, Tracer};
use crate::code::{
    Binary, Call, Constant, FunctionId, MentionId, Operand, Piece, Position, ReplyKind, Slot,
    Source, Step, Unary,
};

/// The cells of the constants are the first.
fn cell(frame: Frame, operand: &Operand) -> Cell {
    match operand.source {
        Source::Slot(slot) => frame.cell(slot),
        Source::Constant(id) => id.index().into(),
    }
}

impl Tracer<'_> {
    pub(super) fn read(&mut self, frame: Frame) {
        // `looped` is the list of the latest loop, and then its body's value.
        let (mut looped, mut pages) = (None, Vec::new());
        for (index, step) in self.code.function(frame.function).steps.iter().enumerate() {
            match step {
                Step::Copy { to, from } | Step::Yield { to, value: from, .. } => {
                    self.flow(frame, &[*from], *to);
                }
                Step::Construct { to, fields, .. } => self.flow(frame, fields, *to),
                Step::Match { subject, fields, .. } => {
                    fields.iter().for_each(|&field| self.flow(frame, &[*subject], field));
                }
                Step::Unary { to, operator, operand } => self.unary(frame, *operator, operand, *to),
                Step::Binary { to, operator, left, right } => {
                    self.binary(frame, *operator, [*left, *right], *to);
                }
                Step::Closure { to, mention } => {
                    let made = self.capture(frame, *mention);
                    self.cells.put(frame.cell(*to), Item::Closure { frame: made.id, given: 0 });
                }
                Step::Call { to, call, .. } => {
                    let at = Position { function: frame.function, step: index.into() };
                    self.call(frame, at, call, frame.cell(*to));
                }
                Step::Return(value) => self.cells.copy(cell(frame, value), frame.result),
                // Rust may give a URL back, or pass it on to the visitor, and so may a header.
                Step::Extern { to, arguments, .. } | Step::Http { to, operands: arguments, .. } => {
                    self.show(frame, arguments);
                    self.returned_by_rust(frame, arguments, frame.cell(*to));
                }
                Step::Url { to, route, arguments } => {
                    self.show(frame, arguments);
                    self.cells.put(frame.cell(*to), Item::Url(*route));
                }
                Step::Reply { kind, operands, .. } => self.reply(frame, *kind, operands),

                Step::Loop(list) => looped = Some(*list),
                Step::Repeat { value, .. } => looped = *value,
                Step::Next { to, .. } | Step::Collect { to: Some(to) } => {
                    self.flow(frame, looped.as_slice(), *to);
                }
                Step::Collect { to: None } => {}

                Step::BeginPage => pages.push(self.cells.allocate([false])),
                Step::Write { html, piece } => {
                    let Some(&page) = pages.last() else { continue };
                    self.written_urls(html, page);
                    if let Piece::Content(value) | Piece::Attribute { value, .. } = piece {
                        self.cells.copy(cell(frame, value), page);
                    }
                }
                Step::EndPage { to } => {
                    let Some(page) = pages.pop() else { continue };
                    self.cells.copy(page, frame.cell(*to));
                    // A pattern can take its text out again.
                    if self.code.inspects_xml {
                        self.cells.put(page, Item::Text);
                    }
                }

                Step::Event(_) | Step::Assert(_) | Step::Ensure { .. } | Step::Mistake { .. } => {}
                Step::Declare(_) | Step::Let | Step::Generalize(_) => {}
                Step::Choose | Step::Test { .. } | Step::Join { .. } => {}
            }
        }
    }

    fn flow(&mut self, frame: Frame, operands: &[Operand], to: Slot) {
        for operand in operands {
            self.cells.copy(cell(frame, operand), frame.cell(to));
        }
    }

    /// The result may be one of the URLs that went into it, or any other string.
    fn make_text(&mut self, frame: Frame, operands: &[Operand], to: Slot) {
        self.flow(frame, operands, to);
        self.cells.put(frame.cell(to), Item::Text);
    }

    fn returned_by_rust(&mut self, frame: Frame, arguments: &[Operand], to: Cell) {
        for argument in arguments {
            self.cells.watch(cell(frame, argument), Use::Echoed(to));
        }
        self.cells.put(to, Item::Text);
        // The program's own body only reads `extern var`s, which no query gives.
        if frame.function != FunctionId::MAIN {
            self.cells.put(to, Item::Row { carrier: None });
        }
    }

    fn show(&mut self, frame: Frame, operands: &[Operand]) {
        for operand in operands {
            self.cells.watch(cell(frame, operand), Use::Shown { by: frame.handler });
        }
    }

    fn unary(&mut self, frame: Frame, operator: Unary, operand: &Operand, to: Slot) {
        match operator {
            Unary::Field(_)
                if let Some(record) = operand.slot()
                    && self.rows.is_plain_field(frame.function, record, to) =>
            {
                self.cells.watch(frame.cell(record), Use::ReadFromRow(frame.cell(to)));
            }
            Unary::Field(_) | Unary::Trim | Unary::Json => self.flow(frame, &[*operand], to),
            Unary::IntToString => self.make_text(frame, &[], to),
            Unary::Lowercase | Unary::ToString => self.make_text(frame, &[*operand], to),
            Unary::Negate
            | Unary::Not
            | Unary::StringToInt
            | Unary::Length
            | Unary::Strlen
            | Unary::IsLocal => {}
        }
    }

    fn binary(&mut self, frame: Frame, operator: Binary, operands: [Operand; 2], to: Slot) {
        use Binary::*;
        match operator {
            Append if self.leaves_path_alone(&operands[1]) => self.flow(frame, &operands[..1], to),
            Append | Split | Join => self.make_text(frame, &operands, to),
            With(_) => self.flow(frame, &operands, to),
            Add | Subtract | Multiply | Divide | Remainder | Range | StartsWith | EndsWith => {}
            Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => {}
        }
    }

    /// Whether it is a query or a fragment, as in `url(post(id)) ++ "#reply"`.
    fn leaves_path_alone(&self, suffix: &Operand) -> bool {
        let Source::Constant(id) = suffix.source else { return false };
        matches!(&self.code.constants[id.index()], Constant::Str(text) if text.starts_with(['?', '#']))
    }

    fn capture(&mut self, frame: Frame, mention: MentionId) -> Frame {
        let mention = self.code.mention(mention);
        let made = self.frame(frame.handler, mention.function);
        for (&from, &to) in mention.captures.iter().zip(&self.code.function(made.function).captures)
        {
            let (from, to) = (frame.cell(from), made.cell(to));
            match self.is_handler(made) {
                true => self.cells.watch(from, Use::Carried { by: made.function, to }),
                false => self.cells.copy(from, to),
            }
        }
        made
    }

    fn call(&mut self, frame: Frame, at: Position, call: &Call, to: Cell) {
        let by = frame.handler;
        match call {
            Call::Direct { mention, arguments } => {
                let callee = self.capture(frame, *mention);
                let arguments = Vec::from_iter(arguments.iter().map(|each| cell(frame, each)));
                for (index, &argument) in arguments.iter().enumerate() {
                    self.cells.copy(argument, callee.cell(index.into()));
                }
                self.enter(callee, at, arguments, to);
            }
            Call::Apply { function, argument } => {
                let argument = cell(frame, argument);
                self.cells.watch(cell(frame, function), Use::Applied { by, at, argument, to });
            }
            Call::Get(link) => self.cells.watch(cell(frame, link), Use::Followed { by, at, to }),
            Call::Post { form, values, .. } => {
                self.show(frame, values);
                self.cells.watch(cell(frame, form), Use::Followed { by, at, to });
            }
        }
    }

    fn reply(&mut self, frame: Frame, kind: ReplyKind, operands: &[Operand]) {
        let by = frame.handler;
        match kind {
            ReplyKind::Abort | ReplyKind::Reply | ReplyKind::Send => self.show(frame, operands),
            ReplyKind::Redirect => {
                for target in operands {
                    self.cells.watch(cell(frame, target), Use::RedirectedTo { by });
                }
            }
            ReplyKind::RedirectAway => {
                self.show(frame, operands);
                self.reach.leads.insert((by, Lead::RedirectsAway));
            }
        }
    }

    /// Those such as `<a href="/about">`.
    fn written_urls(&mut self, html: &str, page: Cell) {
        self.cells.work += html.len() / 64;
        for attribute in [" href=\"", " action=\"", " formaction=\""] {
            for rest in html.split(attribute).skip(1) {
                if let Some(route) = rest.split('"').next().and_then(|url| self.route_at(url)) {
                    self.cells.put(page, Item::Url(route));
                }
            }
        }
    }
}
