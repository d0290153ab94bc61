fn main() {
    let _ = tinylinks::tinylinks! {
        <!DOCTYPE html>
    };
}
