//! Serves the tracker until it is told to stop.

use std::net::SocketAddr;
use std::time::Duration;

use anyhow::Context;
use tokio::net::TcpListener;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;
use tracker::{Database, SAMPLE_ACCOUNTS, SAMPLE_PASSWORD, Settings};

/// How long open requests may take to finish, so that a stalled client cannot keep the process up.
const GRACE: Duration = Duration::from_secs(20);

#[tokio::main]
async fn main() -> anyhow::Result<()> {
    start_log()?;
    let settings = Settings::from_environment()?;
    let database = Database::open(&settings)
        .await
        .with_context(|| format!("cannot open {}", settings.database.display()))?;
    let listener = TcpListener::bind(settings.address)
        .await
        .with_context(|| format!("cannot listen on {}", settings.address))?;
    let (stop, grace_starts) = (stop_signal()?, stop_signal()?);

    if database.has_samples() {
        println!("sample accounts: {}", SAMPLE_ACCOUNTS.join(", "));
        println!("their password:  {SAMPLE_PASSWORD}");
    }
    println!("listening on http://{}", listener.local_addr()?);

    let app =
        tracker::app(&settings, &database).into_make_service_with_connect_info::<SocketAddr>();
    tokio::select! {
        served = axum::serve(listener, app).with_graceful_shutdown(stop) => served?,
        () = async { grace_starts.await; tokio::time::sleep(GRACE).await } => {
            tracing::warn!("stopping with requests still open");
        }
    }
    database.close().await;
    Ok(())
}

fn start_log() -> anyhow::Result<()> {
    let levels = std::env::var("RUST_LOG").unwrap_or_else(|_| "warn".to_owned());
    let levels: Targets = levels.parse().context("RUST_LOG is not valid")?;
    let lines = tracing_subscriber::fmt::layer().with_writer(std::io::stderr);
    tracing_subscriber::registry().with(lines).with(levels).init();
    Ok(())
}

/// It listens from the call on, so a signal that comes before the first poll is not lost.
#[cfg(unix)]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};

    let mut terminate = signal(SignalKind::terminate())?;
    let mut interrupt = signal(SignalKind::interrupt())?;
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(windows)]
fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move {
        interrupt.recv().await;
    })
}
