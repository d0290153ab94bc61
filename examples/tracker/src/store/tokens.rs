//! The tokens with which users call the API.

use rand::distr::{Alphanumeric, SampleString};
use sha2::{Digest, Sha256};

use crate::database::Db;

#[derive(Clone, Copy, sqlx::Type, tinylinks::Data)]
#[sqlx(transparent)]
pub struct TokenId(i64);

#[derive(sqlx::FromRow, tinylinks::Data)]
pub struct Token {
    id: TokenId,
    name: String,
    day: String,
}

/// A token is too long to guess, so it needs no salt and no slow hash.
fn hashed(secret: &str) -> Vec<u8> {
    Sha256::digest(secret).to_vec()
}

tinylinks::module! { token_store {
    use {Token, TokenId};
    extern transaction db: Db;

    #[only(policy)]
    extern async fun token_user(secret: string) -> option<Username> {
        sqlx::query_scalar("SELECT user FROM api_tokens WHERE hash = ?")
            .bind(hashed(&secret)).fetch_optional(&mut *db).await?
    }

    extern async fun load_tokens(user: Username) -> [Token] requires LoggedIn(user) {
        sqlx::query_as("SELECT id, name, date(created) AS day FROM api_tokens WHERE user = ? ORDER BY id")
            .bind(user).fetch_all(&mut *db).await?
    }

    // Gives its secret, which nothing can give again.
    extern async fun insert_token(user: Username, name: string) -> string requires Posted(), LoggedIn(user) {
        let secret = format!("tracker_{}", Alphanumeric.sample_string(&mut rand::rng(), 32));
        sqlx::query("INSERT INTO api_tokens (user, name, hash) VALUES (?, ?, ?)")
            .bind(user).bind(name).bind(hashed(&secret)).execute(&mut *db).await?;
        secret
    }

    extern async fun delete_token(user: Username, #[unguarded("found only among the user's own")] id: TokenId)
    requires Posted(), LoggedIn(user) {
        sqlx::query("DELETE FROM api_tokens WHERE user = ? AND id = ?").bind(user).bind(id).execute(&mut *db).await?;
    }
} }
