//! The list and the tables again, against each peer in short turns, so that both meet the same machine.

use std::hint::black_box;
use std::time::Instant;

use peers::median;

const TURNS: usize = 301;

type Engine<'a, T> = &'a dyn Fn() -> T;

/// Prints the median of our time over theirs.
fn compare<T>(rows: usize, ours: Engine<T>, peers: &[(&str, Engine<T>)]) {
    let nanoseconds = |engine: Engine<T>| {
        let (times, start) = (1 + 4000 / rows, Instant::now());
        (0..times).for_each(|_| drop(black_box(engine())));
        start.elapsed().as_nanos() as f64 / times as f64
    };
    print!("{:.0} ns", median((0..TURNS).map(|_| nanoseconds(ours)).collect()));
    for &(name, theirs) in peers {
        let ratios = (0..TURNS).map(|_| nanoseconds(ours) / nanoseconds(theirs));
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
    for count in [25, 1000] {
        use peers::list::*;

        print!("the list, {count} rows: ");
        compare(
            count,
            &tinylinks(rows(count)),
            &[
                ("maud", &maud(rows(count))),
                ("askama", &askama(rows(count))),
                ("minijinja", &minijinja(rows(count))),
            ],
        );
        print!("  as JSON: ");
        compare(count, &tinylinks_json(rows(count)), &[("serde_json", &serde_json(rows(count)))]);
    }
    tables!(table, structs);
}
