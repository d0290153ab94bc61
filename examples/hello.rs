//! A program is a Rust value, and its result has a Rust type.

fn main() -> Result<(), tinylinks::RunError> {
    let program = tinylinks::tinylinks! {
        fun double(n) { n * 2 }
        for (n <- [1, 2, 21]) { (n, double(n)) }
    };
    let pairs: Vec<(i64, i64)> = program.run()?.into_value();
    println!("{pairs:?}");
    Ok(())
}
