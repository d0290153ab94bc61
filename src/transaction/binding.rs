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

/// A database, known only by the type of its connections.
pub struct Binding<Connection> {
    store: Arc<dyn Store>,
    pub(crate) lease: Lease<Connection>,
}

pub(crate) type Lease<Connection> = fn(Option<&dyn Any>) -> Leasing<Connection>;

/// Nothing else asks for the trait, so a value of another type is one error.
pub fn transactional<C, D: Transactional<Connection = C>>(database: D) -> Binding<C> {
    Binding { store: database.into_store(), lease: D::lease }
}

/// The externs of a program that has a transaction.
pub fn with_database<C>(database: Binding<C>, externs: impl Externs) -> impl Externs {
    WithDatabase { store: database.store, externs }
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
