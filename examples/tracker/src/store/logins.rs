//! Who is logged in. A login is a row, so a form's transaction covers it as it does any other right.

use rand::distr::{Alphanumeric, SampleString};

use crate::cookies::{Jar, LOGIN};
use crate::database::Db;

/// The seconds for which a login lasts after its last use.
const LIFE: i64 = LOGIN.life.whole_seconds();
/// To spare the writes, a use counts only once in so many seconds.
const RENEWAL: i64 = 3600;

/// The id of this browser's login, if it has one. That then lasts for its whole life again.
pub async fn renew(db: &Db, jar: &Jar) -> sqlx::Result<Option<String>> {
    let Some(id) = jar.get(LOGIN) else { return Ok(None) };
    let left = sqlx::query_scalar("SELECT expires - unixepoch() FROM logins WHERE id = ?");
    let Some(left @ 1_i64..) = left.bind(&id).fetch_optional(db.read_pool()).await? else {
        return Ok(None);
    };
    if left < LIFE - RENEWAL {
        jar.set(LOGIN, &id);
        let update = sqlx::query("UPDATE logins SET expires = unixepoch() + ? WHERE id = ?");
        let (update, pool) = (update.bind(LIFE).bind(id.clone()), db.pool().clone());
        // No page waits for the write lock. If this fails, the next request tries again.
        tokio::spawn(async move { update.execute(&pool).await });
    }
    Ok(Some(id))
}

tinylinks::module! { login_store {
    extern transaction db: Db;
    extern use jar: Jar;

    #[only(policy)]
    extern async fun session_user() -> option<Username> {
        sqlx::query_scalar("SELECT user FROM logins WHERE id = ? AND expires > unixepoch()")
            .bind(jar.get(LOGIN)).fetch_optional(&mut *db).await?
    }

    // The id is new, so one that someone planted or saw before is worth nothing.
    fun start_session(user) { delete_login(); set_login_cookie(insert_login(user)) }

    fun end_session() { delete_login(); remove_login_cookie() }

    extern async fun insert_login(user: Username) -> string requires Posted(), KnowsPassword(user) {
        let id = Alphanumeric.sample_string(&mut rand::rng(), 32);
        sqlx::query("INSERT INTO logins VALUES (?, ?, unixepoch() + ?)")
            .bind(&id).bind(user).bind(LIFE).execute(&mut *db).await?;
        id
    }

    // This browser's, and all that have expired.
    #[only(start_session, end_session)]
    extern async fun delete_login() requires Posted() {
        sqlx::query("DELETE FROM logins WHERE id = ? OR expires <= unixepoch()")
            .bind(jar.get(LOGIN)).execute(&mut *db).await?;
    }

    // No rollback undoes these two.
    #[after_commit]
    #[only(start_session)]
    extern fun set_login_cookie(value: string) requires Posted() { jar.set(LOGIN, &value) }

    #[after_commit]
    #[only(end_session)]
    extern fun remove_login_cookie() requires Posted() { jar.take(LOGIN); }
} }
