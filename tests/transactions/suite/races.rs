//! A guard and its write are one step. The same program on a bare pool shows that each race is real.

use tinylinks::{Page, Program, tinylinks};
use tokio::task::JoinSet;

use super::fixture::Fixture;

macro_rules! club {
    ($db:ident, $probe:ident, $declared:tt, $($borrow:tt)*) => {
        tinylinks! {
            predicate Posted() per form;
            predicate Admin(name: string) per request;
            predicate Payable() per request;
            extern $declared $db;
            extern use $probe;

            extern async fun meet() { $probe.meet().await }
            extern async fun has(item: string) -> bool {
                let query = sqlx::query("SELECT 1 FROM items WHERE name = $1").bind(item);
                query.fetch_optional($($borrow)* $db).await?.is_some()
            }
            extern async fun demote(by: string, name: string) requires Posted(), Admin(by) {
                let query = sqlx::query("DELETE FROM items WHERE name = $1").bind(name);
                query.execute($($borrow)* $db).await?;
            }
            extern async fun pay(payer: string) requires Posted(), Payable() {
                let query = sqlx::query("INSERT INTO items VALUES ('paid'), ($1) ON CONFLICT DO NOTHING");
                query.bind(payer).execute($($borrow)* $db).await?;
            }

            fun must_be_admin(name) { if !has(name) { abort(403, <p/>) } event Admin(name); }
            fun must_be_payable() { if has("paid") { abort(403, <p/>) } event Payable(); }

            <div>
                {form([me, other], { must_be_admin(me); meet(); demote(me, other); <p/> })}
                {form([me], { must_be_payable(); meet(); pay(me); <p/> })}
            </div>
        }
    };
}

fn in_transactions(Fixture { db, probe, .. }: &Fixture) -> Program<Page> {
    club!(db, probe, transaction, &mut *)
}

fn on_a_bare_pool(Fixture { db, probe, .. }: &Fixture) -> Program<Page> {
    let db = db.pool();
    club!(db, probe, use, &)
}

/// Submits one form with each of these fields at once, and counts those that succeed.
async fn race(program: Program<Page>, form: usize, all: Vec<Vec<(&'static str, String)>>) -> usize {
    let mut posts = JoinSet::new();
    for fields in all {
        let form = program.run_async().await.unwrap().forms().remove(form);
        posts.spawn(async move {
            let fields: Vec<_> = fields.iter().map(|(name, text)| (*name, &text[..])).collect();
            form.submit_async(&fields).await.unwrap().status()
        });
    }
    posts.join_all().await.into_iter().filter(|&status| status == 200).count()
}

async fn two_admins_who_demote_each_other_leave_one() {
    for (program, left) in [(in_transactions as fn(&_) -> _, 1), (on_a_bare_pool, 0)] {
        let site = Fixture::new().await;
        site.execute("INSERT INTO items VALUES ('ada'), ('bob')").await;
        let fields = |me: &str, other: &str| vec![("me", me.into()), ("other", other.into())];
        let demotions = race(program(&site), 0, vec![fields("ada", "bob"), fields("bob", "ada")]);
        assert_eq!((demotions.await, site.items().await.len()), (2 - left, left));
    }
}

async fn twenty_payers_pay_a_bill_once() {
    let payments = async |program: fn(&Fixture) -> Program<Page>| {
        let site = Fixture::new().await;
        let payers = (0..20).map(|payer| vec![("me", payer.to_string())]).collect();
        let paid = race(program(&site), 1, payers).await;
        assert_eq!(site.items().await.len(), 1 + paid);
        paid
    };
    assert_eq!(payments(in_transactions).await, 1);
    assert!(payments(on_a_bare_pool).await > 1);
}

tests! {
    two_admins_who_demote_each_other_leave_one
    twenty_payers_pay_a_bill_once
}
