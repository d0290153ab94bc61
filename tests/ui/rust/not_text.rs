pub struct Id(pub u64);

fn main() {
    let _ = tinylinks::tinylinks! {
        extern type Id;
        extern fun same(id: Id) -> Id { id }
        1
    };
}
