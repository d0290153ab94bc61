//! Core terms as bytes, which is how the macro hands them to the user's binary.
//!
//! One byte string costs rustc next to nothing, where the same terms as Rust
//! expressions would each be resolved, typed and evaluated on every build. The
//! writer and the reader are always of one release, so the layout is free to change.

use super::*;
use crate::wire::{Wire, wire};

wire!(struct Code { functions, mentions, constants, field_names, layouts, tags, routes, module_files, inspects_xml, fingerprint, names, legend });
wire!(struct Function { key, location, kind, arity, slots, captures, steps, locations });
wire!(struct Mention { function, captures });
wire!(struct Event { predicate, arguments, lifetime });
wire!(struct Layout { id, fields, names });
wire!(struct Tag { id, name, arity, owner, first, count });
wire!(struct Label { name, kind });
wire!(struct Location { module, line, column });
wire!(struct Fingerprint { 0, 1 });
wire!(struct FunctionId { 0 });
wire!(struct MentionId { 0 });
wire!(struct ConstantId { 0 });
wire!(struct FieldId { 0 });
wire!(struct RecordId { 0 });
wire!(struct VariantId { 0 });
wire!(struct ExternId { 0 });
wire!(struct RouteId { 0 });
wire!(struct GroupId { 0 });
wire!(struct Slot { 0 });
wire!(struct Address { 0 });

/// Spans stay behind: only the checker reads them.
impl Wire for Operand {
    fn write(&self, out: &mut Vec<u8>) {
        self.source.write(out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        Some(Operand { source: Source::read(input)?, span: Span::default() })
    }
}

wire!(enum Source { 0 => Slot(slot), 1 => Constant(id) });
wire!(enum FunctionKind { 0 => Fun, 1 => Link, 2 => Form(labels) });
wire!(enum LabelKind { 0 => Text, 1 => Texts, 2 => Bool, 3 => File, 4 => Files });
wire!(enum Lifetime { 0 => Lasting, 1 => Request });
wire!(enum ReplyKind { 0 => Abort, 1 => Redirect, 2 => RedirectAway, 3 => Send });
wire!(enum Case { 0 => Is(constant), 1 => Built(constructor) });
wire!(enum Mistake { 0 => UnknownName(name), 1 => Html, 2 => Syntax { has_call } });

wire!(enum Constant {
    0 => Unit, 1 => Bool(value), 2 => Int(value), 3 => Str(value), 4 => Nil, 5 => None, 6 => Nothing,
});

wire!(enum Constructor {
    0 => Tuple, 1 => List, 2 => Cons, 3 => Some, 4 => Succ, 5 => String, 6 => Text, 7 => Elem,
    8 => Record(id), 9 => Variant(id),
});

wire!(enum Unary {
    0 => Negate, 1 => Not, 2 => IntToString, 3 => StringToInt, 4 => Length, 5 => Trim, 6 => Strlen,
    7 => Field(id),
});

wire!(enum Binary {
    0 => Add, 1 => Subtract, 2 => Multiply, 3 => Divide, 4 => Remainder,
    5 => Less, 6 => LessOrEqual, 7 => Greater, 8 => GreaterOrEqual,
    9 => Equal, 10 => NotEqual, 11 => Append, 12 => Split, 13 => Join, 14 => Range, 15 => With(id),
});

wire!(enum Call {
    0 => Apply { function, argument },
    1 => Direct { mention, arguments },
    2 => Get(link),
    3 => Post { form, labels, values },
});

wire!(enum Step {
    0 => Copy { to, from },
    1 => Construct { to, constructor, fields },
    2 => Unary { to, operator, operand },
    3 => Binary { to, operator, left, right },
    4 => Closure { to, mention },
    5 => Declare(group),
    6 => Call { to, call, tail },
    7 => Return(value),
    8 => Event(event),
    9 => Assert(event),
    10 => Extern { to, id, arguments },
    11 => Let,
    12 => Generalize(slots),
    13 => Choose,
    14 => Test { condition, wanted, otherwise },
    15 => Match { subject, case, fields, otherwise },
    16 => Yield { to, value, end },
    17 => Join { to },
    18 => Loop(list),
    19 => Next { to, done },
    20 => Repeat { value, next },
    21 => Collect { to },
    22 => BeginPage,
    23 => Write { html, piece },
    24 => EndPage { to },
    25 => Mistake { to, mistake },
    26 => Reply { to, kind, operands },
    27 => Url { to, route, arguments },
});
