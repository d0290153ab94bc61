//! What holds on every database. The module above gives `Db`, `Place`, `sql` and `tests!`.

mod abandoned;
mod commit;
mod conflicts;
pub mod fixture;
mod jobs;
mod once;
mod outages;
mod put_off;
mod races;
mod site;
mod stored;
mod unserved;

use super::{Db, Place, sql};

type DbConnection = <Db as sqlx::Database>::Connection;
