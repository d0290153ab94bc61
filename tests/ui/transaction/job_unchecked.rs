fn main() {
    let _ = tinylinks::tinylinks! {
        predicate Due(bill: int) per request;
        extern fun is_due(bill: int) -> bool { bill > 0 }
        extern fun pay(bill: int) requires Due(bill) {}

        fun must_be_due(bill) {
            if !is_due(bill) { abort(409, <p/>) }
            event Due(bill);
        }

        #[job]
        fun settle(bill: int) { pay(bill) }
    };
}
