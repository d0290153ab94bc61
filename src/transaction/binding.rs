//! What `extern transaction` expands to.

use std::any::Any;
use std::ops::DerefMut;
use std::pin::Pin;
use std::sync::Arc;

use tinylinks_core::__private::{Arguments, BoxError, Externs, Used};

use super::work::Store;

/// Gives the run's connection to one call of an extern, and begins the transaction for the first.
pub type Leasing<Connection> = Pin<
    Box<
        dyn Future<Output = Result<Box<dyn DerefMut<Target = Connection> + Send>, BoxError>> + Send,
    >,
>;

/// What `extern transaction` can name.
#[diagnostic::on_unimplemented(
    message = "`extern transaction` needs a `tinylinks::Database`, and this is `{Self}`",
    label = "not a `Database`",
    note = "`Database::connect` makes one, with the feature `sqlx-sqlite` or `sqlx-postgres`"
)]
pub trait Transactional {
    /// What its externs get a `&mut` to.
    type Connection: 'static;

    fn into_store(self) -> Arc<dyn Store>;

    /// `transaction` is what the store put among the extern's arguments.
    fn lease(transaction: Option<&dyn Any>) -> Leasing<Self::Connection>;
}

/// So that a value of another type is one error, however many externs mention it.
pub fn transactional<D: Transactional>(
    database: D,
) -> impl Transactional<Connection = D::Connection> {
    database
}

/// The externs of a program that has a transaction.
pub fn with_database(database: impl Transactional, externs: impl Externs) -> impl Externs {
    WithDatabase { store: database.into_store(), externs }
}

struct WithDatabase<E> {
    store: Arc<dyn Store>,
    externs: E,
}

impl<E: Externs> Externs for WithDatabase<E> {
    fn count(&self) -> usize {
        self.externs.count()
    }

    fn must_wait(&self) -> bool {
        self.externs.must_wait()
    }

    fn used(&self, place: usize, arguments: Arguments) -> Used {
        self.externs.used(place, arguments)
    }

    fn database(&self) -> Option<&dyn Any> {
        Some(&self.store)
    }
}
