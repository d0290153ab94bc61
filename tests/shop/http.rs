//! The shop over plain HTTP, as two processes on one database.

use tinylinks::serve::browser::{Error, Form, Reply};
use tokio::task::JoinSet;

use crate::database::{Database, Kind, on_both_databases};
use crate::process::{Shop, orders};
use crate::visitor::{checkout, visitor};

async fn stock(database: &Database, item: &str) -> i64 {
    database.rows::<(i64,)>(&format!("SELECT count FROM stock WHERE item = '{item}'")).await[0].0
}

async fn a_link_opens_in_a_second_process_and_after_a_restart(kind: Kind) -> Result<(), Error> {
    let database = Database::new(kind).await;
    let [first, second] = Shop::start_two('1', &database);
    let (browser, upstream) = visitor([&first]);
    let shelf = browser.open("/").await?;
    let click_at = async |shop: &Shop| {
        *upstream.lock().unwrap() = vec![shop.url.clone()];
        shelf.click("Honey").await
    };
    assert_eq!(click_at(&second).await?.status(), 200);
    drop((first, second));
    let restarted = click_at(&Shop::start('1', &database)).await?;
    assert!(restarted.status() == 200 && restarted.text().contains("From heather"));
    assert_eq!(click_at(&Shop::start('2', &database)).await?.status(), 400);
    Ok(())
}

async fn a_double_submit_buys_once_and_logging_out_ends_old_links(kind: Kind) -> Result<(), Error> {
    let database = Database::new(kind).await;
    let shops = Shop::start_two('1', &database);
    let (browser, _) = visitor(&shops);
    let mut page = browser.open("/").await?;
    for text in ["Add Tea", "Add Oatcakes", "Check out"] {
        page = page.click(text).await?;
    }
    page = page.form("Log in")?.fill("user", "ada")?.fill("password", "wrong")?.submit().await?;
    assert!(page.text().contains("do not match"));
    let login = page.form("Log in")?.fill("user", "ada")?.fill("password", "lovelace")?;
    page = login.submit().await?;
    let pay = page.form("Pay €5.55")?;
    for _ in 0..2 {
        assert!(pay.submit().await?.text().contains("Thank you"));
    }
    let order = ("ada".to_owned(), "Tea, Oatcakes".to_owned(), 555);
    assert_eq!(orders(&database).await, std::slice::from_ref(&order));

    // Another checkout of the same cart is another order.
    login.submit().await?.form("Pay €5.55")?.submit().await?;
    assert_eq!(orders(&database).await, [order.clone(), order]);
    assert_eq!([stock(&database, "Tea").await, stock(&database, "Oatcakes").await], [98, 48]);

    page.form("Log out")?.submit().await?;
    assert_eq!([page.click("Orders").await?.status(), pay.submit().await?.status()], [400, 400]);
    let again = checkout(&browser, &["Tea"]).await?;
    assert!(again.form("Log out")?.submit().await?.text().contains("You have logged out"));
    assert_eq!(again.click("Orders").await?.status(), 400);
    Ok(())
}

async fn a_cart_that_has_run_short_pays_nothing_and_keeps_the_rest(
    kind: Kind,
) -> Result<(), Error> {
    let database = Database::new(kind).await;
    let shops = Shop::start_two('1', &database);
    let ((quick, _), (slow, upstream)) = (visitor(&shops), visitor(&shops));
    let late = checkout(&slow, &["Tea", "Marmalade"]).await?;
    checkout(&quick, &["Marmalade"]).await?.form("Pay")?.submit().await?;

    let refused = late.form("Pay €8.70")?.submit().await?;
    assert!(refused.status() == 409 && refused.text().contains("Sold out"));
    assert_eq!((orders(&database).await.len(), stock(&database, "Tea").await), (1, 100));
    let paid = refused.click("Check out (1)").await?.form("Pay €3.50")?.submit().await?;
    assert!(paid.text().contains("Thank you"));

    let restarted = Shop::start('1', &database);
    *upstream.lock().unwrap() = vec![restarted.url.clone()];
    let shelf = slow.open("/").await?.text();
    assert!(shelf.contains("There is no more Marmalade") && shelf.contains("Add Tea (99 left)"));
    Ok(())
}

/// Does as a 503 says, and sends it again.
async fn until_answered(form: &Form) -> Result<Reply, Error> {
    for _ in 0..10 {
        let reply = form.submit().await?;
        if reply.status() != 503 {
            return Ok(reply);
        }
    }
    panic!("the shop stays busy")
}

/// `tests/replicas` holds its buyers at the till, and shows that a bare pool fails this.
async fn thirty_two_double_clicks_buy_the_last_ten(kind: Kind) -> Result<(), Error> {
    let database = Database::new(kind).await;
    let shops = Shop::start_two('1', &database);
    let mut forms = Vec::new();
    for _ in 0..32 {
        forms.push(checkout(&visitor(&shops).0, &["Honey"]).await?.form("Pay €7.80")?);
    }
    let mut buyers = JoinSet::new();
    for pay in forms {
        buyers.spawn(async move { tokio::try_join!(until_answered(&pay), until_answered(&pay)) });
    }
    let mut thanked = 0;
    for replies in buyers.join_all().await {
        let (first, second) = replies?;
        assert_eq!((first.status(), first.url()), (second.status(), second.url()));
        match first.status().as_u16() {
            200 if first.text().contains("Thank you") => thanked += 1,
            409 if first.text().contains("Sold out") => {}
            other => panic!("{other}: {}", first.text()),
        }
    }
    assert_eq!(orders(&database).await, vec![("ada".to_owned(), "Honey".to_owned(), 780); 10]);
    assert_eq!((thanked, stock(&database, "Honey").await), (10, 0));
    Ok(())
}

on_both_databases! {
    a_link_opens_in_a_second_process_and_after_a_restart
    a_double_submit_buys_once_and_logging_out_ends_old_links
    a_cart_that_has_run_short_pays_nothing_and_keeps_the_rest
    thirty_two_double_clicks_buy_the_last_ten
}
