fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun pay(to: string, sum: int) -> unit requires Agreed(to, sum) = |_, _| ();
        var pay_ann = pay("ann");
        event Agreed("bo", 5);
        pay_ann(5)
    };
}
