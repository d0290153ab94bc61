fn main() {
    let _ = tinylinks::tinylinks! {
        enum Role { Guest, Member, Boss }
        switch Member { case Guest -> 1 case Bos -> 2 }
    };
    // Only a build that fails has its output compared.
    compile_error!("this is the only error");
}
