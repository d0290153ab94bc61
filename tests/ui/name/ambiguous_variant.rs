fn main() {
    let _ = tinylinks::tinylinks! {
        enum Door { Open, Shut }
        enum Ticket { Open, Done }
        Open
    };
}
