fn main() {
    let _ = tinylinks::tinylinks! {
        enum Status { Draft, Live }
        match Status::Draft { Status::Draft => 1, Status::Live => 2 }
    };
}
