fn main() {
    let _ = tinylinks::tinylinks! { #[job] fun settle(bill, pair: (int, int)) { () } };
    let _ = tinylinks::tinylinks! { #[job] fun nightly() { () } <p/> };
    let site = tinylinks::tinylinks! { #[job] fun settle(bill: int) { () } };
    let _ = site.run_job("settle", 7);
}
