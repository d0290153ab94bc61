fn main() {
    let _ = tinylinks::tinylinks! {
        enum Status { Draft, Hidden, Published(int) }
        switch Hidden { case Draft -> 1 case Hidden -> 2 }
    };
}
