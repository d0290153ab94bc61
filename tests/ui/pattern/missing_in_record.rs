fn main() {
    let _ = tinylinks::tinylinks! {
        switch (id = 1, saved = Ok(2)) { case (saved = Ok(n)) -> n }
    };
}
