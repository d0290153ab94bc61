//! Core terms as bytes, which is how the macro hands them to the user's binary.
//!
//! One byte string costs rustc next to nothing, where the same terms as Rust
//! expressions would each be resolved, typed and evaluated on every build. The
//! writer and the reader are always of one release, so the layout is free to change.

use super::*;
use crate::token::wire::{Wire, wire};

wire!(struct Code { functions, mentions, constants, field_names, layouts, tags, routes, extern_roles, module_files, inspects_xml, fingerprint, names, map_names });
wire!(struct Function { key, location, kind, is_repeatable, arity, slots, captures, steps, locations });
wire!(struct Mention { function, captures });
wire!(struct Event { predicate, arguments, lifetime });
wire!(struct Layout { id, fields, names });
wire!(struct Tag { id, name, arity, owner, first, count });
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
wire!(enum Lifetime { 0 => Lasting, 1 => Request });
wire!(enum ReplyKind { 0 => Abort, 1 => Redirect, 2 => RedirectAway, 3 => Send, 4 => Reply });
wire!(enum Http { 0 => Header, 1 => Here, 2 => SetHeader });
wire!(enum Mistake { 0 => UnknownName(name), 1 => Html, 2 => Syntax { has_call } });

wire!(enum Constant {
    0 => Unit, 1 => Bool(value), 2 => Int(value), 3 => Str(value), 4 => Nil, 5 => None, 6 => Nothing,
});
