#[derive(tinylinks::Data)]
struct Id<T>(T);

#[derive(tinylinks::Data)]
struct Point(i64, i64);

#[derive(tinylinks::Data)]
struct Ids(Vec<i64>);

#[derive(tinylinks::Data)]
enum Login {
    As(#[tinylinks(hidden)] String),
}

#[derive(tinylinks::Data)]
union Bits {
    all: u8,
}

fn main() {
    let _ = tinylinks::tinylinks! { use Point; use Login; (Point(1, 2), As("ada")) };
}
