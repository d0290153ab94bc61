fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun a() -> result<int> { todo!() }
        extern fun b() -> option { todo!() }
        extern fun c() -> int<u8> { todo!() }
        1
    };
}
