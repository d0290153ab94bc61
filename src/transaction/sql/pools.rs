//! The two pools, and what the library does with them outside a run.

use std::io;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use sqlx::pool::{PoolConnection, PoolOptions};
use sqlx::{ConnectOptions, Connection, Pool};
use tokio::time::timeout;

use super::dialect::{Begin, Dialect, Options, Prepared};
use super::error::Error;
use super::open::Open;
use super::records::{Digest, Record, SWEEP};

/// In seconds. A record outlasts its token by this, for a slow request and a replica whose clock is behind.
const GRACE: u64 = 10 * 60;
/// In seconds.
const BETWEEN_SWEEPS: u64 = 60;

pub struct Pools<DB: Dialect> {
    pub writers: Pool<DB>,
    /// Apart, so that writers who wait for a lock take no connection from them.
    pub readers: Pool<DB>,
    setup: DB::Setup,
    /// In seconds since 1970.
    last_sweep: AtomicU64,
}

impl<DB: Dialect> Pools<DB> {
    pub async fn connect(pool: PoolOptions<DB>, options: Options<DB>) -> sqlx::Result<Self> {
        let prepared = timeout(pool.get_acquire_timeout(), DB::prepare(options)).await;
        let silent = |_| io::Error::new(io::ErrorKind::TimedOut, "the database did not answer");
        let Prepared { writers, readers, setup } = prepared.map_err(silent)??;
        let pool = if DB::IS_REMOTE { pool } else { pool.test_before_acquire(false) };
        let writers = pool.clone().connect_with(writers).await?;
        make_table::<DB>(&mut *writers.acquire().await?).await?;
        let readers = pool.connect_with(readers).await?;
        Ok(Pools { writers, readers, setup, last_sweep: AtomicU64::new(0) })
    }

    pub async fn begin(&self, begin: Begin) -> Result<Open<DB>, Error> {
        let pool = if begin == Begin::Read { &self.readers } else { &self.writers };
        Open::begin(acquire(pool).await.map_err(Error::NoConnection)?, &self.setup, begin).await
    }

    /// In a transaction of its own. In the run's, PostgreSQL would put unrelated forms in conflict.
    pub async fn find(&self, digest: &Digest) -> Result<Option<Record>, Error> {
        let found = if DB::BEGINS_TO_LOOK {
            DB::find(&mut self.begin(Begin::Read).await?.connection, digest).await
        } else {
            let mut connection = acquire(&self.readers).await.map_err(Error::NoConnection)?;
            DB::find(&mut connection, digest).await
        };
        Ok(found?)
    }

    /// Removes the records of tokens that have expired, unless that was just done.
    pub async fn sweep(&self, now: u64) -> Result<(), Error> {
        let due = |last: u64| (now.abs_diff(last) >= BETWEEN_SWEEPS).then_some(now);
        if self.last_sweep.fetch_update(Relaxed, Relaxed, due).is_err() {
            return Ok(());
        }
        let before = stored_time(now.saturating_sub(GRACE));
        // A look takes no lock, and on a quiet site is all that is needed.
        if !DB::any_expired(&mut self.begin(Begin::Read).await?.connection, before).await? {
            return Ok(());
        }
        let mut open = self.begin(Begin::Upkeep).await?;
        if DB::remove_expired(&mut open.connection, before).await? == SWEEP {
            // The next submission goes on.
            self.last_sweep.store(0, Relaxed);
        }
        open.commit().await
    }
}

pub fn stored_time(seconds: u64) -> i64 {
    seconds.try_into().unwrap_or(i64::MAX)
}

/// Where the table is there, this needs no right to make one.
async fn make_table<DB: Dialect>(connection: &mut DB::Connection) -> sqlx::Result<()> {
    const LOOK: &str = "SELECT digest, redirect, expires FROM tinylinks_submissions LIMIT 0";
    if DB::execute(connection, LOOK).await.is_ok() {
        return Ok(());
    }
    let made = DB::execute(connection, DB::SCHEMA).await;
    // Another replica may have made it meanwhile.
    DB::execute(connection, LOOK).await.or_else(|missing| made.and(Err(missing)))
}

/// A pool tries a database that is down until its timeout, and then says only that. So this asks why.
async fn acquire<DB: Dialect>(pool: &Pool<DB>) -> sqlx::Result<PoolConnection<DB>> {
    let acquired = pool.acquire().await;
    if matches!(acquired, Err(sqlx::Error::PoolTimedOut)) && pool.size() == 0 {
        let options = pool.connect_options();
        let ask = async { options.connect().await?.close().await };
        timeout(Duration::from_secs(1), ask).await.unwrap_or(Ok(()))?;
    }
    acquired
}
