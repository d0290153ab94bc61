fn main() {
    let _ = tinylinks::tinylinks! {
        enum Status { Pending, Approved { by: string } }
        switch Pending { case Approved { by } -> by _ -> "" }
    };
}
