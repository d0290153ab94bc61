//! Runs what takes long off the threads that serve requests.

use tokio::sync::Semaphore;

/// It waits for one of the `turns`, and keeps that until it ends, even if its request is dropped.
pub async fn in_turn<T: Send + 'static>(
    turns: &'static Semaphore,
    work: impl FnOnce() -> T + Send + 'static,
) -> anyhow::Result<T> {
    let turn = turns.acquire().await?;
    let work = move || {
        let _turn = turn;
        work()
    };
    Ok(tokio::task::spawn_blocking(work).await?)
}
