//! How parsing and checking grow with the program. Each run is a process, so that its peak memory is its own.

#[path = "../../../tests/support/large_sites.rs"]
mod large_sites;

use std::process::Command;
use std::time::Instant;

use peers::{median, memory};
use tinylinks_core::{Rules, check, parse};

const HANDLERS: &str = "HANDLERS";

fn measure(count: usize) {
    let source = peers::sources::handlers(count);
    let (before, start) = (memory("VmRSS").unwrap_or(0), Instant::now());
    check(&parse(&source).unwrap(), Rules::Standard).unwrap();
    println!(
        "{} {}",
        start.elapsed().as_secs_f64() * 1000.0,
        memory("VmHWM").unwrap_or(0) - before
    );
}

fn in_process_of_its_own(count: usize) -> (f64, f64) {
    let output = Command::new(std::env::current_exe().unwrap())
        .env(HANDLERS, count.to_string())
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let (time, memory) = text.trim().split_once(' ').unwrap();
    (time.parse().unwrap(), memory.parse().unwrap())
}

fn time_to_check(source: &str) -> f64 {
    let once = |_| {
        let start = Instant::now();
        check(&parse(source).unwrap(), Rules::Standard).unwrap();
        start.elapsed().as_secs_f64() * 1000.0
    };
    median((0..15).map(once).collect())
}

fn main() {
    if let Ok(count) = std::env::var(HANDLERS) {
        return measure(count.parse().unwrap());
    }
    let [small, large] = [500, 5000].map(|count| {
        let (times, memories) = (0..9).map(|_| in_process_of_its_own(count)).unzip();
        let (time, memory) = (median(times), median(memories));
        println!("{count} handlers: {time:.1} ms, {memory} KiB");
        (time, memory)
    });
    println!("ratios: time {:.1}, memory {:.1}", large.0 / small.0, large.1 / small.1);
    for (name, shape) in large_sites::SHAPES {
        let times = [3, 25, 100, 400].map(|pages| time_to_check(&shape(pages, "")));
        println!(
            "{name}: {times:.1?} ms for 3, 25, 100 and 400 pages; ratio {:.1}",
            times[3] / times[2]
        );
    }

    for (name, table) in large_sites::TABLES {
        let times = [0, 1250, 5000]
            .map(|entries| time_to_check(&large_sites::guarded_routes(100, &table(entries))));
        println!(
            "{name}: {times:.1?} ms for 0, 1,250 and 5,000 entries; ratio {:.1}",
            times[2] / times[1]
        );
    }
}
