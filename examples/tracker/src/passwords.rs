//! Password hashes, made off the threads that serve requests.

use argon2::Argon2;
pub use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use tokio::sync::Semaphore;

pub async fn hash(password: String) -> anyhow::Result<PasswordHash> {
    in_turn(move || Ok(Argon2::default().hash_password(password.as_bytes())?)).await
}

pub async fn matches(password: String, hash: String) -> anyhow::Result<bool> {
    in_turn(move || {
        let hash = PasswordHash::new(&hash)?;
        Ok(Argon2::default().verify_password(password.as_bytes(), &hash).is_ok())
    })
    .await
}

/// Each hash takes 19 MiB, so a burst of logins has to queue.
async fn in_turn<T: Send + 'static>(
    work: impl FnOnce() -> anyhow::Result<T> + Send + 'static,
) -> anyhow::Result<T> {
    static TURNS: Semaphore = Semaphore::const_new(4);
    let _turn = TURNS.acquire().await?;
    tokio::task::spawn_blocking(work).await?
}
