//! Makes a run one transaction, which acts once. The manual's page on transactions has the promise.
//!
//! Every async run goes through [`run`], served or not. The machine and the checker know nothing of
//! transactions: a try is an ordinary run, whose externs are watched.
//!
//! Only `sql` needs sqlx. The rest is what the crate and the macro's expansions see of it.

mod binding;
#[cfg(any(feature = "sqlx-sqlite", feature = "sqlx-postgres"))]
mod sql;
mod unserved;
#[cfg_attr(not(any(feature = "sqlx-sqlite", feature = "sqlx-postgres")), allow(dead_code))]
mod work;

pub(crate) use binding::{Binding, Lease, Leasing};
pub use binding::{transactional, with_database};
#[cfg(any(feature = "sqlx-sqlite", feature = "sqlx-postgres"))]
pub use sql::{Database, Driver};
pub(crate) use unserved::PageIdentity;
#[cfg(feature = "serve")]
pub(crate) use work::Ticket;
pub(crate) use work::{Answer, Purpose, Rendered, Work, has_database, run};
