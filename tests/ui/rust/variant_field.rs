pub enum Status {
    Draft,
    Published(u16),
}

fn main() {
    let _ = tinylinks::tinylinks! {
        extern enum Status { Draft, Published(string) }
        extern fun same(status: Status) -> Status { status }
        1
    };
}
