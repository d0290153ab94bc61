//! The tables again, against each peer in short turns, so that both meet the same machine.

use std::hint::black_box;
use std::time::Instant;

use peers::median;

type Engine<'a> = &'a dyn Fn() -> String;

/// Prints the median of our time over theirs.
fn compare(rows: usize, ours: Engine, peers: &[(&str, Engine)]) {
    let nanoseconds = |engine: Engine| {
        let (times, start) = (1 + 4000 / rows, Instant::now());
        (0..times).for_each(|_| drop(black_box(engine())));
        start.elapsed().as_nanos() as f64 / times as f64
    };
    print!("{:.0} ns", median((0..1001).map(|_| nanoseconds(ours)).collect()));
    for &(name, theirs) in peers {
        let ratios = (0..1001).map(|_| nanoseconds(ours) / nanoseconds(theirs));
        print!(", {:.2} of {name}", median(ratios.collect()));
    }
    println!();
}

macro_rules! tables {
    ($($module:ident),*) => {$(
        for count in [13, 1000] {
            use peers::$module::*;

            print!("{}, {count} rows: ", stringify!($module));
            compare(count, &tinylinks(rows(count)), &[
                ("maud", &maud(rows(count))),
                ("askama", &askama(rows(count))),
                ("sailfish", &sailfish(rows(count))),
                ("minijinja", &minijinja(rows(count))),
            ]);
            print!("  shared: ");
            compare(count, &tinylinks_shared(rows(count)), &[("maud, borrowing", &maud_borrowing(rows(count)))]);
            print!("  with more to do: ");
            compare(count, &tinylinks_busy(rows(count)), &[("maud", &maud_busy(rows(count)))]);
        }
    )*};
}

fn main() {
    tables!(table, structs);
}
