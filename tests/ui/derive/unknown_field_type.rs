#[derive(tinylinks::Data)]
struct Item {
    price: Option<f64>,
}

fn main() {}
