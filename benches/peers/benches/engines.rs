//! Rendering, computing and sealing, in one process.

use divan::Bencher;

fn main() {
    println!("The token is {} characters long.", peers::sealing::token().len());
    divan::main();
}

macro_rules! tables {
    ($($rows:ident),*) => {$(
        #[divan::bench_group(min_time = 1)]
        mod $rows {
            tables!(@each $rows: tinylinks, tinylinks_shared, maud, maud_borrowing, askama, sailfish, minijinja);
        }
    )*};
    (@each $rows:ident: $($engine:ident),*) => {$(
        #[divan::bench(args = [13, 1000])]
        fn $engine(bencher: divan::Bencher, count: usize) {
            bencher.bench_local(peers::$rows::$engine(peers::$rows::rows(count)));
        }
    )*};
}

tables!(table, structs);

#[divan::bench_group(min_time = 1)]
mod issue_list {
    macro_rules! engines {
        ($($engine:ident),*) => {$(
            #[divan::bench(args = [25, 1000])]
            fn $engine(bencher: divan::Bencher, count: usize) {
                bencher.bench_local(peers::list::$engine(peers::list::rows(count)));
            }
        )*};
    }

    engines!(tinylinks, maud, askama, minijinja, tinylinks_json, serde_json);
}

macro_rules! languages {
    ($($work:ident),*) => {$(
        #[divan::bench_group(sample_count = 20)]
        mod $work {
            languages!(@each $work: tinylinks, rhai, rust);
        }
    )*};
    (@each $work:ident: $($language:ident),*) => {$(
        #[divan::bench]
        fn $language(bencher: divan::Bencher) {
            bencher.bench_local(peers::compute::$work::$language());
        }
    )*};
}

languages!(fib, list);

#[divan::bench(min_time = 1)]
fn seal_and_open(bencher: Bencher) {
    let (server, link, mut token) =
        (peers::sealing::server(), peers::sealing::link(), String::new());
    let mut round_trip = tinylinks::__private::round_trip(&server, &link);
    bencher.bench_local(|| round_trip(&mut token));
}

#[divan::bench(min_time = 1)]
fn seal_and_open_bare_cipher(bencher: Bencher) {
    bencher.bench_local(peers::sealing::bare_cipher());
}
