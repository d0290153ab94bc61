fn main() {
    let _ = tinylinks::tinylinks! {
        var code = "1";
        <button onclick={code}/>
    };
}
