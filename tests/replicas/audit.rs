//! Holds the rows, the replies and the put-off calls against each other.

use std::collections::HashMap;

use crate::client::{Answer, Told};
use crate::protocol::Step;
use crate::site::Site;

/// A promise that was broken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Breach {
    /// More were sold than there were.
    Oversold,
    /// The stock and the sales do not add up.
    HalfDone,
    /// One form made two sales.
    SoldTwice,
    /// A reply told of a sale that is not there.
    Lost,
    /// A reply denied a sale that is there.
    Denied,
    /// A put-off call was made more often than its sale.
    ExtraCall,
    /// Or less often.
    MissingCall,
}

#[derive(Debug)]
pub struct Audit {
    pub sold: usize,
    pub breaches: Vec<Breach>,
}

impl Audit {
    /// No form for this item may still be running.
    pub async fn of(site: &Site, item: &str, answers: &[Answer]) -> Audit {
        site.release().await;
        let stock = format!("SELECT count, at_first FROM stock WHERE item = '{item}'");
        let (left, at_first): (i64, i64) = site.database.rows(&stock).await[0];
        let sales = format!("SELECT buyer FROM sales WHERE item = '{item}'");
        let sales: Vec<(String,)> = site.database.rows(&sales).await;
        let sold = sales.len() as i64;

        let notes = site.notes.borrow();
        let bought = tally(sales.iter().map(|(buyer,)| buyer));
        let calls = [Step::Mailing, Step::Packing]
            .map(|step| tally(notes.iter().filter(|it| it.step == step).map(|it| &it.buyer)));
        let any = |is_wrong: &dyn Fn(bool, usize, [usize; 2]) -> bool| {
            answers.iter().any(|Answer { buyer, told, .. }| {
                let count = |tally: &HashMap<_, usize>| tally.get(buyer).copied().unwrap_or(0);
                let told_sold = matches!(told, Told::Sold | Told::SoldButFailed);
                is_wrong(told_sold, count(&bought), calls.each_ref().map(count))
            })
        };
        let checks = [
            (Breach::Oversold, sold > at_first),
            (Breach::HalfDone, sold + left != at_first),
            (Breach::SoldTwice, bought.values().any(|&sales| sales > 1)),
            (Breach::Lost, any(&|told_sold, sales, _| told_sold && sales == 0)),
            (Breach::Denied, any(&|told_sold, sales, _| !told_sold && sales > 0)),
            (Breach::ExtraCall, any(&|_, sales, calls| calls.iter().any(|&made| made > sales))),
            (Breach::MissingCall, any(&|_, sales, calls| calls.iter().any(|&made| made < sales))),
        ];
        let breaches = checks.into_iter().filter_map(|(breach, is)| is.then_some(breach)).collect();
        Audit { sold: sales.len(), breaches }
    }

    #[track_caller]
    pub fn assert_sound(&self, sold: usize) {
        assert_eq!((self.sold, &self.breaches[..]), (sold, &[][..]));
    }

    #[track_caller]
    pub fn assert_finds(&self, breach: Breach) {
        assert!(self.breaches.contains(&breach), "no {breach:?} in {self:?}");
    }
}

fn tally<'a>(buyers: impl Iterator<Item = &'a String>) -> HashMap<&'a String, usize> {
    let mut tally = HashMap::new();
    buyers.for_each(|buyer| *tally.entry(buyer).or_default() += 1);
    tally
}
