//! Child processes that end with their test, and a client for those that serve.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

pub struct Process(pub Child);

impl Process {
    /// Waits for a line of its output that has `marker`, and gives the rest of that line.
    pub fn start(command: &mut Command, marker: &str) -> (Process, String) {
        let mut process = Process(
            command
                .stdout(Stdio::piped())
                .spawn()
                .unwrap_or_else(|error| panic!("{command:?}: {error}")),
        );
        let mut lines =
            BufReader::new(process.0.stdout.take().unwrap()).lines().map_while(Result::ok);
        let rest = lines
            .find_map(|line| Some(line.split_once(marker)?.1.to_owned()))
            .expect("it ended before it was ready");
        // It must not block on a full pipe.
        std::thread::spawn(move || lines.count());
        (process, rest)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// It goes straight to loopback, and takes any status as a reply.
pub fn agent() -> ureq::Agent {
    let timeout = Some(std::time::Duration::from_secs(60));
    ureq::Agent::config_builder()
        .proxy(None)
        .http_status_as_error(false)
        .timeout_global(timeout)
        .build()
        .into()
}
