//! Users and their passwords.

use sqlx::SqlitePool;

use crate::database::Db;
use crate::passwords::{self, PasswordHash};

tinylinks::module! { account_store {
    extern transaction db: Db;
    extern use readers: SqlitePool;
    extern type PasswordHash;

    // These two are slow. Call them before the first query of a form, which takes a writer's connection.
    #[unguarded("it only reads its argument")]
    extern async fun hash_password(password: string) -> PasswordHash { passwords::hash(password).await? }

    extern async fun matching_hash(user: Username, password: string) -> option<PasswordHash>
    requires MayGuess(user) {
        let stored = sqlx::query_scalar::<_, String>("SELECT password_hash FROM users WHERE name = ?");
        match stored.bind(user).fetch_optional(&readers).await? {
            Some(hash) => passwords::matching(password, hash.parse()?).await?,
            None => None,
        }
    }

    extern async fun has_hash(user: Username, hash: PasswordHash) -> bool requires MayGuess(user) {
        sqlx::query_scalar("SELECT EXISTS (SELECT 1 FROM users WHERE name = ? AND password_hash = ?)")
            .bind(user).bind(hash.to_string()).fetch_one(&mut *db).await?
    }

    #[only(people)]
    extern async fun is_user(name: Username) -> bool {
        sqlx::query_scalar("SELECT EXISTS (SELECT 1 FROM users WHERE name = ?)")
            .bind(name).fetch_one(&mut *db).await?
    }

    // Whether the name was free.
    extern async fun insert_user(user: Username, hash: PasswordHash) -> bool requires Posted(), MaySignUp(user) {
        sqlx::query("INSERT INTO users (name, password_hash) VALUES (?, ?) ON CONFLICT DO NOTHING")
            .bind(user).bind(hash.to_string()).execute(&mut *db).await?.rows_affected() == 1
    }

    // It ends each of the user's logins and tokens, since someone else may have known the old one.
    extern async fun update_password(user: Username, hash: PasswordHash) requires Posted(), KnowsPassword(user) {
        sqlx::query("UPDATE users SET password_hash = ? WHERE name = ?")
            .bind(hash.to_string()).bind(&user).execute(&mut *db).await?;
        sqlx::query("DELETE FROM logins WHERE user = ?").bind(&user).execute(&mut *db).await?;
        sqlx::query("DELETE FROM api_tokens WHERE user = ?").bind(user).execute(&mut *db).await?;
    }
} }
