//! The same work, done by tinylinks and by each of its peers.

pub mod compute;
pub mod list;
pub mod routes;
pub mod sealing;
pub mod site;
pub mod sources;
pub mod stored;
pub mod structs;
pub mod table;

/// A line of `/proc/self/status` such as `VmRSS`, in KiB. Linux only.
pub fn memory(field: &str) -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix(field)?.split_whitespace().nth(1)?.parse().ok())
}

/// The middle one of some measurements.
pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
