//! Every closed program up to a size, well typed or not, over one variable, one predicate and two numbers.

const CLOSED: [&str; 5] = ["1", "(1 + 1)", r#"Text("t")"#, "event P(1)", "assert P(1)"];
const OPEN: [&str; 3] = ["x", "event P(x)", "assert P(x)"];

/// The text before, between and after the operands, and for each operand whether `x` is bound in it.
const UNARY: [([&str; 2], bool); 4] = [
    (["fun(x) { ", " }"], true),
    (["href(", ")"], false),
    (["get(", ")"], false),
    (["form([x], ", ")"], true),
];
const BINARY: [([&str; 3], [bool; 2]); 5] = [
    (["(", ")(", ")"], [false, false]),
    (["{ ", "; ", " }"], [false, false]),
    (["{ var x = ", "; ", " }"], [false, true]),
    (["if 1 > 2 { ", " } else { ", " }"], [false, false]),
    (["{ fun x() { ", " } ", " }"], [true, true]),
];

/// The size of a program is the number of its nodes.
pub fn up_to(size: usize, mut visit: impl FnMut(&str)) {
    (1..=size).for_each(|size| exactly(size, false, &mut visit));
}

fn exactly(size: usize, bound: bool, visit: &mut dyn FnMut(&str)) {
    if size == 1 {
        return CLOSED.iter().chain(OPEN.iter().filter(|_| bound)).for_each(|atom| visit(atom));
    }
    for ([before, after], binds) in UNARY {
        exactly(size - 1, bound || binds, &mut |inner| visit(&format!("{before}{inner}{after}")));
    }
    for ([before, between, after], binds) in BINARY {
        for first in 1..size - 1 {
            exactly(first, bound || binds[0], &mut |left| {
                exactly(size - 1 - first, bound || binds[1], &mut |right| {
                    visit(&format!("{before}{left}{between}{right}{after}"))
                });
            });
        }
    }
}
