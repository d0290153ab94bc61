fn main() {
    let _ = tinylinks::tinylinks! {
        enum Status { Draft }
        enum Post { Titled(String), Tagged(Vec<string>), With(Stauts), At(Date) }
        extern fun save() -> Result<int, string> { todo!() }
        1
    };
}
