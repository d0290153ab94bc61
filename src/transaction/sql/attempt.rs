//! One try of a run. It stands between the machine and the externs, and notes what is called.

use std::any::Any;
use std::ops::DerefMut;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tinylinks_core::__private::{Arguments, BoxError, Externs, Script, Timing, Used, Value};
use tokio::sync::OwnedMutexGuard;

use super::dialect::{Begin, Dialect};
use super::error::Error;
use super::open::Open;
use super::pools::Pools;
use crate::transaction::binding::Leasing;

/// What a try has called.
#[derive(Default)]
pub struct Calls {
    /// A write that mentions the transaction.
    pub wrote_inside: bool,
    /// A write that no rollback undoes.
    pub wrote_outside: bool,
    /// Whether the latest mentions the transaction. The errors of any other are not this database's.
    pub ended_inside: bool,
    /// The place of each extern that is put off, with its arguments.
    pub put_off: Vec<(usize, Vec<Value>)>,
}

pub struct Attempt<DB: Dialect> {
    script: Script,
    connection: LazyConnection<DB>,
    calls: Mutex<Calls>,
}

impl<DB: Dialect> Attempt<DB> {
    pub fn new(script: &Script, pools: &Arc<Pools<DB>>, begin: Begin) -> Arc<Self> {
        let connection = LazyConnection { pools: pools.clone(), begin, open: Arc::default() };
        Arc::new(Attempt { script: script.clone(), connection, calls: Mutex::default() })
    }

    /// The program, with its externs called by way of this.
    pub fn script(self: &Arc<Self>) -> Script {
        let mut script = self.script.clone();
        script.externs = self.clone();
        script
    }

    /// Its transaction, if an extern began one, and its calls.
    pub async fn end(&self) -> (Option<Open<DB>>, Calls) {
        let open = self.connection.open.lock().await.take();
        (open, std::mem::take(&mut self.calls()))
    }

    fn calls(&self) -> MutexGuard<'_, Calls> {
        self.calls.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<DB: Dialect> Externs for Attempt<DB> {
    fn count(&self) -> usize {
        self.script.externs.count()
    }

    fn must_wait(&self) -> bool {
        true
    }

    fn used(&self, place: usize, arguments: Arguments) -> Used {
        let (role, mut calls) = (self.script.code().extern_role(place), self.calls());
        calls.ended_inside = role.timing == Timing::InTransaction;
        match role.timing {
            Timing::InTransaction => calls.wrote_inside |= role.is_write,
            Timing::Outside => calls.wrote_outside |= role.is_write,
            Timing::AfterCommit => {
                calls.put_off.push((place, arguments.values.to_vec()));
                let bytes = size_of::<(usize, Vec<Value>)>() + size_of_val(arguments.values);
                return Used::Returned(Ok((Value::Unit, bytes)));
            }
        }
        drop(calls);
        self.script
            .externs
            .used(place, Arguments { transaction: Some(&self.connection), ..arguments })
    }
}

/// The connection of a try, which is taken when it is first needed.
struct LazyConnection<DB: Dialect> {
    pools: Arc<Pools<DB>>,
    begin: Begin,
    open: Arc<tokio::sync::Mutex<Option<Open<DB>>>>,
}

/// `transaction` is what an [`Attempt`] put among the arguments of an extern.
pub fn lease<DB: Dialect>(transaction: Option<&dyn Any>) -> Leasing<DB::Connection> {
    let LazyConnection::<DB> { pools, begin, open } = transaction
        .and_then(|transaction| transaction.downcast_ref())
        .expect("an extern that mentions the transaction is called only in a try of its database");
    let (pools, begin, open) = (pools.clone(), *begin, open.clone());
    Box::pin(async move {
        let mut slot = open.lock_owned().await;
        let open = match slot.take() {
            Some(open) => open,
            None => pools.begin(begin).await?,
        };
        if open.is_lost() {
            return Err(BoxError::from(Error::Lost));
        }
        let lease = OwnedMutexGuard::map(slot, |slot| &mut *slot.insert(open).connection);
        Ok(Box::new(lease) as Box<dyn DerefMut<Target = DB::Connection> + Send>)
    })
}
