//! Users, and who is logged in.

use sqlx::SqlitePool;
use tower_sessions::{Session, session};

use crate::names::Username;
use crate::passwords;

const USER: &str = "user";

pub async fn session_user(session: &Session) -> Result<Option<Username>, session::Error> {
    Ok(session.get::<String>(USER).await?.and_then(|name| name.parse().ok()))
}

tinylinks::module! { account_store {
    extern use db: SqlitePool, session: Session;

    extern async fun session_user() -> option<Username> { session_user(&session).await? }

    extern async fun start_session(user: Username) requires Posted(), KnowsPassword(user) {
        // An id that someone planted or saw before the login must not be worth anything after it.
        session.cycle_id().await?;
        session.insert(USER, user.to_string()).await?
    }

    extern async fun end_session() requires Posted() { session.flush().await? }

    extern async fun password_matches(user: Username, password: string) -> bool requires Posted() {
        let hash = sqlx::query_scalar("SELECT password_hash FROM users WHERE name = ?");
        match hash.bind(user).fetch_optional(&db).await? {
            Some(hash) => passwords::matches(password, hash).await?,
            None => false,
        }
    }

    // Whether the name was free.
    extern async fun insert_user(user: Username, password: string) -> bool requires Posted() {
        sqlx::query("INSERT INTO users (name, password_hash) VALUES (?, ?) ON CONFLICT DO NOTHING")
            .bind(user).bind(passwords::hash(password).await?)
            .execute(&db).await?.rows_affected() == 1
    }
} }
