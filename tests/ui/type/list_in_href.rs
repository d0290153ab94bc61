fn main() {
    let _ = tinylinks::tinylinks! {
        <a href={[1]}/>
    };
}
