//! Password hashes, made off the threads that serve requests.

use argon2::Argon2;
pub use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use tokio::sync::Semaphore;

use crate::slow_work::in_turn;

/// Each hash takes 19 MiB, so a burst of logins has to queue.
static TURNS: Semaphore = Semaphore::const_new(4);

pub async fn hash(password: String) -> anyhow::Result<PasswordHash> {
    Ok(in_turn(&TURNS, move || Argon2::default().hash_password(password.as_bytes())).await??)
}

/// Gives the hash back if it is that of the password.
pub async fn matching(
    password: String,
    hash: PasswordHash,
) -> anyhow::Result<Option<PasswordHash>> {
    let verify =
        move || Argon2::default().verify_password(password.as_bytes(), &hash).map(|()| hash);
    Ok(in_turn(&TURNS, verify).await?.ok())
}
