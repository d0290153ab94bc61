//! Users, and who is logged in.

use tower_sessions::{Session, session};

use crate::database::Db;
use crate::names::Username;
use crate::passwords::{self, PasswordHash};

const USER: &str = "user";

pub async fn session_user(session: &Session) -> Result<Option<Username>, session::Error> {
    Ok(session.get::<String>(USER).await?.and_then(|name| name.parse().ok()))
}

tinylinks::module! { account_store {
    extern transaction db: Db;
    extern use session: Session;
    extern type PasswordHash;

    extern async fun session_user() -> option<Username> { session_user(&session).await? }

    // No rollback undoes these two, and they need the lock that the form may hold.
    #[after_commit]
    extern async fun start_session(user: Username) requires Posted(), KnowsPassword(user) {
        // An id that someone planted or saw before the login must not be worth anything after it.
        session.cycle_id().await?;
        session.insert(USER, user.to_string()).await?;
        // The middleware would save it too, but its failure is a blank page.
        session.save().await?
    }

    #[after_commit]
    extern async fun end_session() requires Posted() { session.flush().await? }

    extern async fun password_matches(user: Username, password: string) -> bool requires Posted() {
        let hash = sqlx::query_scalar("SELECT password_hash FROM users WHERE name = ?");
        match hash.bind(user).fetch_optional(&mut *db).await? {
            Some(hash) => passwords::matches(password, hash).await?,
            None => false,
        }
    }

    // It is slow, so call it before the first query, which may take the write lock.
    extern async fun hash_password(password: string) -> PasswordHash { passwords::hash(password).await? }

    extern async fun is_user(name: Username) -> bool requires Posted() {
        sqlx::query_scalar("SELECT EXISTS (SELECT 1 FROM users WHERE name = ?)")
            .bind(name).fetch_one(&mut *db).await?
    }

    // Whether the name was free.
    extern async fun insert_user(user: Username, hash: PasswordHash) -> bool requires Posted() {
        sqlx::query("INSERT INTO users (name, password_hash) VALUES (?, ?) ON CONFLICT DO NOTHING")
            .bind(user).bind(hash.to_string()).execute(&mut *db).await?.rows_affected() == 1
    }
} }
