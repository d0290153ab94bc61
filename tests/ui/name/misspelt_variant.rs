fn main() {
    let _ = tinylinks::tinylinks! {
        enum Status { Draft, Published(int) }
        fun a() { Status::Drafft }
        fun b(s) { switch s { case Publishd(n) -> n case Draft -> 0 } }
        Draf
    };
}
