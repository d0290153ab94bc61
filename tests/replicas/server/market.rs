//! One program, in each mode. No constraint and no statement of its own keeps any promise for it.

use std::sync::Arc;

use sqlx::{query, query_scalar};
use tinylinks::{Database, Page, Program, tinylinks};

use super::Db;
use crate::protocol::{Mode, Step, Trap};
use crate::run::Run;

macro_rules! market {
    ($run:ident, $kind:tt $db:ident, [$($borrow:tt)*], [$($put_off:tt)*], [$($again:tt)*]) => {
        tinylinks! {
            #![unguarded("the market has no users")]
            predicate Posted() per form;
            predicate InStock(item: string) per request;
            extern $kind $db;
            extern use $run;

            extern async fun begin() { $run.reach(Step::Begun).await? }
            extern async fun stock(item: string) -> int {
                let count = query_scalar("SELECT count FROM stock WHERE item = $1").bind(item);
                let count = count.fetch_one($($borrow)* $db).await?;
                $run.reach(Step::Checked).await?;
                count
            }
            // For the error, each of these writes a null.
            extern async fun take(item: string) requires Posted(), InStock(item) {
                let one = (!$run.has(Trap::CatchSqlError, Step::Taken)).then_some(1_i64);
                let take = query("UPDATE stock SET count = count - $1 WHERE item = $2").bind(one);
                let taken = take.bind(item).execute($($borrow)* $db).await;
                if one.is_some() { taken?; }
                $run.reach(Step::Taken).await?
            }
            extern async fun record(buyer: string, item: string) requires Posted() {
                let buyer = (!$run.has(Trap::CatchSqlError, Step::Recorded)).then_some(buyer);
                let record = query("INSERT INTO sales VALUES ($1, $2)").bind(buyer.clone());
                let recorded = record.bind(item).execute($($borrow)* $db).await;
                if buyer.is_some() { recorded?; }
                $run.reach(Step::Recorded).await?
            }
            $($put_off)* extern async fun mail() requires Posted() { $run.reach(Step::Mailing).await? }
            $($put_off)* extern async fun pack() requires Posted() { $run.reach(Step::Packing).await? }

            extern async fun read_no_table() {
                query("SELECT 1").fetch_all($($borrow)* $db).await?;
                $run.reach(Step::Checked).await?
            }
            // What the library would do, if it looked for a form's record inside the transaction.
            extern async fun read_own_record(buyer: string) {
                let find = query("SELECT 1 FROM tinylinks_submissions WHERE digest = $1");
                find.bind(buyer.into_bytes()).fetch_all($($borrow)* $db).await?;
                $run.reach(Step::Checked).await?
            }

            fun buy(buyer, item) {
                begin();
                if stock(item) < 1 { abort(409, <p>"Sold out"</p>) }
                event InStock(item);
                take(item);
                record(buyer, item);
                mail();
                pack();
                redirect(url(thanks(buyer)))
            }

            fun ask(buyer, item, looks_inside) {
                begin();
                if looks_inside { read_own_record(buyer) } else { read_no_table() }
                record(buyer, item);
                redirect(url(thanks(buyer)))
            }

            #[route("/thanks/{buyer}")]
            fun thanks(buyer: string) { <p>"Thank you, " {buyer}</p> }

            #[route("/{buyer}/{item}")]
            fun offer(buyer: string, item: string) {
                <div>
                    <form action={$($again)* form([], buy(buyer, item))}><button>"Buy"</button></form>
                    <form action={form([], ask(buyer, item, false))}><button>"Insert"</button></form>
                    <form action={form([], ask(buyer, item, true))}><button>"LookInside"</button></form>
                </div>
            }
        }
    };
}

pub fn program(mode: Mode, db: &Database<Db>, run: Arc<Run>) -> Program<Page> {
    let pool = db.pool();
    match mode {
        Mode::Transaction => market!(run, transaction db, [&mut *], [#[after_commit]], []),
        Mode::Repeatable => {
            market!(run, transaction db, [&mut *], [#[after_commit]], [#[repeatable]])
        }
        Mode::BarePool => market!(run, use pool, [&], [], []),
    }
}
