//! nginx on a loopback port, in front of some replicas. It must be on the `PATH`.

#![allow(dead_code, reason = "each application's tests use a part of it")]

use std::fmt::Display;
use std::fs;
use std::net::{SocketAddr, TcpListener};
use std::process::{Child, Command};
use std::time::Duration;

use tempfile::TempDir;

/// The header of each reply that has the address of the replica that gave it.
pub const REPLICA: &str = "x-replica";

pub struct Nginx {
    pub address: SocketAddr,
    folder: TempDir,
    master: Option<Child>,
}

impl Nginx {
    /// Each replica prints as its address.
    pub fn start(replicas: &[impl Display]) -> Nginx {
        let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let mut nginx = Nginx { address, folder: TempDir::new().unwrap(), master: None };
        nginx.configure(replicas);
        nginx.master = Some(nginx.command().spawn().expect("nginx is not on the PATH"));
        nginx.wait_for_log("start worker process ", 0);
        nginx
    }

    /// Afterwards no request goes to any other replica, or is still open there.
    pub fn switch_to(&self, replicas: &[impl Display]) {
        const WORKER_ENDED: &str = "exited with code 0";

        let ended = self.log().matches(WORKER_ENDED).count();
        self.configure(replicas);
        assert!(self.command().args(["-s", "reload"]).status().unwrap().success());
        self.wait_for_log(WORKER_ENDED, ended);
    }

    /// It retries nothing, so that a request that fails shows. Chromium opens sockets that it does
    /// not use, and an old worker lives until those time out.
    fn configure(&self, replicas: &[impl Display]) {
        let servers = replicas.iter().map(|replica| format!("server {replica};"));
        let folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        let folders = folders.map(|name| format!("{name}_temp_path {name};")).concat();
        let (servers, address) = (servers.collect::<String>(), self.address);
        let configuration = format!(
            "daemon off; pid nginx.pid; error_log error.log notice;
            events {{}}
            http {{
                access_log off; client_header_timeout 5s; {folders}
                client_max_body_size 16m; client_body_buffer_size 16m; proxy_max_temp_file_size 0;
                upstream site {{ {servers} }}
                server {{
                    listen {address};
                    location / {{
                        proxy_pass http://site;
                        proxy_next_upstream off;
                        add_header {REPLICA} $upstream_addr always;
                    }}
                }}
            }}"
        );
        fs::write(self.folder.path().join("nginx.conf"), configuration).unwrap();
    }

    fn command(&self) -> Command {
        let mut command = Command::new("nginx");
        command.arg("-p").arg(self.folder.path()).args(["-c", "nginx.conf", "-e", "error.log"]);
        command
    }

    fn log(&self) -> String {
        fs::read_to_string(self.folder.path().join("error.log")).unwrap_or_default()
    }

    /// Until it has `text` more often than `before`.
    fn wait_for_log(&self, text: &str, before: usize) {
        let appeared = (0..6000).any(|_| {
            std::thread::sleep(Duration::from_millis(10));
            self.log().matches(text).count() > before
        });
        assert!(appeared, "nginx never logged {text:?}:\n{}", self.log());
    }
}

impl Drop for Nginx {
    /// To kill the master would leave its worker running.
    fn drop(&mut self) {
        let Some(mut master) = self.master.take() else { return };
        if !self.command().args(["-s", "stop"]).status().is_ok_and(|status| status.success()) {
            let _ = master.kill();
        }
        let _ = master.wait();
    }
}
