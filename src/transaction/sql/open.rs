//! One transaction, from `BEGIN` to its end.
//!
//! sqlx's own `Transaction` hides its connection, so it could not close one whose state is in doubt.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;

use sqlx::pool::PoolConnection;
use sqlx_core::transaction::TransactionManager;

use super::dialect::{Begin, Dialect, Watch};
use super::error::Error;

pub struct Open<DB: Dialect> {
    pub connection: PoolConnection<DB>,
    begin: Begin,
    watch: Arc<Watch>,
    is_over: bool,
}

impl<DB: Dialect> Open<DB> {
    pub async fn begin(
        connection: PoolConnection<DB>,
        setup: &DB::Setup,
        begin: Begin,
    ) -> Result<Self, Error> {
        let mut open = Open { connection, begin, watch: Arc::default(), is_over: false };
        let statement = DB::begin_statement(setup, begin);
        let begun = DB::TransactionManager::begin(&mut open.connection, Some(statement)).await;
        // A lock that was not had leaves the connection as good as it was.
        open.is_over = matches!(begun, Err(sqlx::Error::Database(_)));
        begun?;
        if begin != Begin::Read {
            DB::watch(&mut open.connection, &open.watch).await?;
        }
        Ok(open)
    }

    /// 1, and one more for each savepoint.
    fn depth(&self) -> usize {
        DB::TransactionManager::get_transaction_depth(&self.connection)
    }

    /// Whether it is known to have ended, with no need to ask.
    pub fn is_lost(&self) -> bool {
        self.depth() == 0 || self.watch.has_rolled_back.load(SeqCst)
    }

    /// Makes sure that a commit would save all that was written.
    pub async fn check(&mut self) -> Result<(), Error> {
        // With a savepoint left open, sqlx would only release that.
        let is_whole =
            DB::is_alive(&mut self.connection).await? && !self.is_lost() && self.depth() == 1;
        if is_whole { Ok(()) } else { Err(Error::Lost) }
    }

    pub async fn commit(mut self) -> Result<(), Error> {
        self.watch.may_commit.store(true, SeqCst);
        let Err(error) = DB::TransactionManager::commit(&mut self.connection).await else {
            self.is_over = true;
            return Ok(());
        };
        if self.begin == Begin::Read || error.as_database_error().is_some_and(DB::is_refusal) {
            self.roll_back().await;
            return Err(Error::CommitRefused(error));
        }
        Err(Error::CommitUnknown(error))
    }

    /// It cannot fail: a connection that does not roll back is closed.
    pub async fn roll_back(mut self) {
        let is_lost = self.is_lost();
        let has_rolled_back = DB::TransactionManager::rollback(&mut self.connection).await.is_ok();
        if has_rolled_back && !is_lost && self.depth() == 0 {
            self.watch.may_commit.store(true, SeqCst);
            self.is_over = true;
        } else {
            self.connection.close_on_drop();
        }
    }
}

impl<DB: Dialect> Drop for Open<DB> {
    fn drop(&mut self) {
        match self.begin {
            _ if self.is_over => {}
            // Visitors leave pages all the time, and each must not cost a connection.
            Begin::Read if self.depth() == 1 => {
                DB::TransactionManager::start_rollback(&mut self.connection)
            }
            // A statement may still be running, so the watch must never be lifted.
            _ => self.connection.close_on_drop(),
        }
    }
}
