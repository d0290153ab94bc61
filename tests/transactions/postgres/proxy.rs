//! Stands between the site and PostgreSQL on loopback, so that a test can take the database away.

use std::sync::{Arc, Mutex, OnceLock};

use sqlx::postgres::{PgConnectOptions, PgSslMode};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio::task::{JoinHandle, JoinSet};

/// Closes the next connection that sends this text.
#[derive(Clone, Copy)]
pub enum Sever {
    /// The database never hears it.
    Before(&'static str),
    /// The database answers, and the site never hears that.
    After(&'static str),
}

#[derive(Default)]
struct Orders {
    database_port: OnceLock<u16>,
    sever: Mutex<Option<Sever>>,
}

pub struct Proxy {
    port: u16,
    orders: Arc<Orders>,
    task: JoinHandle<()>,
}

impl Proxy {
    pub async fn start() -> Proxy {
        Proxy::listen(0, Arc::default()).await
    }

    async fn listen(port: u16, orders: Arc<Orders>) -> Proxy {
        let listener = TcpListener::bind(("127.0.0.1", port)).await.unwrap();
        let (port, shared) = (listener.local_addr().unwrap().port(), orders.clone());
        let task = tokio::spawn(async move {
            let mut connections = JoinSet::new();
            while let Ok((site, _)) = listener.accept().await {
                connections.spawn(relay(site, shared.clone()));
            }
        });
        Proxy { port, orders, task }
    }

    /// The same options, by way of this.
    pub fn before(&self, options: PgConnectOptions) -> PgConnectOptions {
        self.orders.database_port.set(options.get_port()).unwrap();
        options.port(self.port).ssl_mode(PgSslMode::Disable)
    }

    pub fn sever(&self, when: Sever) {
        *self.orders.sever.lock().unwrap() = Some(when);
    }

    /// Closes every connection, and refuses new ones.
    pub async fn stop(&mut self) {
        self.task.abort();
        let _ = (&mut self.task).await;
    }

    pub async fn resume(&mut self) {
        *self = Proxy::listen(self.port, self.orders.clone()).await;
    }
}

async fn relay(mut site: TcpStream, orders: Arc<Orders>) -> std::io::Result<()> {
    let port = *orders.database_port.get().unwrap();
    let mut database = TcpStream::connect(("127.0.0.1", port)).await?;
    site.set_nodelay(true)?;
    database.set_nodelay(true)?;
    let (mut sent, mut answered) = (vec![0; 1 << 16], vec![0; 1 << 16]);
    loop {
        tokio::select! {
            length = site.read(&mut sent) => {
                let sent = &sent[..length?];
                let is_sent = |&mut (Sever::Before(text) | Sever::After(text)): &mut Sever| {
                    String::from_utf8_lossy(sent).contains(text)
                };
                let sever = orders.sever.lock().unwrap().take_if(is_sent);
                if sent.is_empty() || matches!(sever, Some(Sever::Before(_))) {
                    return Ok(());
                }
                database.write_all(sent).await?;
                if sever.is_some() {
                    return database.read(&mut answered).await.map(drop);
                }
            }
            length = database.read(&mut answered) => match length? {
                0 => return Ok(()),
                length => site.write_all(&answered[..length]).await?,
            },
        }
    }
}
