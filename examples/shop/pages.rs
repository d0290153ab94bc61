//! The shop's pages. Take an `event` out, and the example no longer builds.

use tinylinks::{Database, Page, Program, tinylinks};

use super::Db;
use super::store::{self, Visitor};

/// Built for each request, since `log_out` is about this request's visitor.
pub fn shop(db: &Database<Db>, visitor: Visitor) -> Program<Page> {
    tinylinks! {
        // In a program with no routes, `unguarded` is on only where it is named.
        #![deny(warnings, unguarded)]
        use crate::goods::{Item, Line};
        // Each form happens wholly, once, and as if it ran alone.
        extern transaction db;

        // A link's URL must stay short, and it holds the cart.
        const MOST_IN_CART = 40;

        predicate Posted() per form;
        // These two last from page to page, through the sealed links.
        predicate LoggedIn(user: string);
        predicate PriceIs(cart: [Line], total: int);
        // It does not last from the checkout to its form, so the form must look for itself.
        predicate InStock(cart: [Line]) per request;

        #[only(knows_password)]
        extern fun password_fits(user: string, password: string) -> bool {
            store::password_fits(&user, &password)
        }
        #[unguarded("the shelf is in the window")]
        extern async fun catalogue() -> [Item] { store::items(db).await? }
        #[only(left_after)]
        extern async fun stock(item: string) -> int { store::stock(db, &item).await? }
        extern async fun sell(user: string, cart: [Line], total: int)
            requires Posted(), LoggedIn(user), PriceIs(cart, total), InStock(cart)
        {
            store::sell(db, &user, &cart, total).await?
        }
        extern async fun orders(user: string) -> [Line] requires LoggedIn(user) {
            store::orders(db, &user).await?
        }
        #[unguarded("it ends only this browser's links")]
        extern async fun log_out() requires Posted() { store::log_out(db, visitor).await? }

        // `user` is an option, and `cart` a list of lines. Both travel in the links, so Back
        // and a second tab each have a cart of their own.
        fun home(user, cart) {
            page(user, cart, "Today's shelf", <ul class="shelf">{
                for (item <- catalogue()) {
                    <li>
                        <a href={href(details(user, cart, item))}>{item.name}</a>
                        <b>{money(item.price)}</b>
                        {add_button(user, cart, item)}
                    </li>
                }
            }</ul>)
        }

        fun details(user, cart, item) {
            page(user, cart, item.name, <>
                <p>{item.about}</p> <p><b>{money(item.price)}</b></p> {add_button(user, cart, item)}
            </>)
        }

        fun add_button(user, cart, item) {
            var left = left_after(cart, item.name);
            if left <= 0 { return <p>"There is no more " {item.name} "."</p> }
            if length(cart) >= MOST_IN_CART { return <p>"The cart is full."</p> }
            var line = (what = item.name, price = item.price);
            <a class="button" href={href(home(user, cart ++ [line]))}>"Add " {item.name} " (" {left} " left)"</a>
        }

        fun left_after(cart, what) {
            stock(what) - length(filter(fun(line) { line.what == what }, cart))
        }

        // Middleware: `next` runs only for a user who is known or gives their password.
        fun with_login(user, next) {
            switch user { case Some(name) -> next(name) case None -> login("", next) }
        }

        fun knows_password(user, password) { event LoggedIn(user) if password_fits(user, password) }

        fun login(warning, next) {
            var submit = form([user, password], {
                if !knows_password(user, password) { return login("That name and password do not match.", next) }
                next(user)
            });
            document(<a href="?">"Shelf"</a>, "Log in", <form action={submit}>
                <p class="warning">{warning}</p>
                <label>"Name" <input name="user" autofocus/></label>
                <label>"Password" <input name="password" type="password"/></label>
                <button>"Log in"</button>
                <p class="hint">"Try ada, with the password lovelace."</p>
            </form>)
        }

        fun checkout(cart, user) {
            var total = fold(fun(sum, line) { sum + line.price }, 0, cart);
            event PriceIs(cart, total);
            // If it is sent twice, it places one order, and both get the redirect.
            var buy = form([], {
                must_be_in_stock(cart, user);
                sell(user, cart, total);
                redirect(href(history("Thank you", user)))
            });
            page(Some(user), cart, "Checkout", <>
                {bill(cart ++ [(what = "Total", price = total)])}
                <form action={buy}><button>"Pay " {money(total)}</button></form>
            </>)
        }

        fun must_be_in_stock(cart, user) {
            var rest = filter(fun(line) { left_after(cart, line.what) >= 0 }, cart);
            if rest != cart {
                abort(409, page(Some(user), rest, "Sold out",
                    <p>"You have paid nothing. What we have too little of is now out of your cart."</p>))
            }
            event InStock(cart);
        }

        fun history(title, user) {
            page(Some(user), [], title, <><h2>"Your orders"</h2> {bill(orders(user))}</>)
        }

        fun page(user, cart, title, body) {
            document(<>
                <a href={href(home(user, cart))}>"Shelf"</a>
                <a href={href(with_login(user, history("Orders")))}>"Orders"</a>
                {if cart != [] {
                    <a href={href(with_login(user, checkout(cart)))}>"Check out (" {length(cart)} ")"</a>
                }}
                {switch user {
                    case Some(name) ->
                        <form action={#[repeatable] form([], goodbye())}><button>"Log out " {name}</button></form>
                    case None -> <a href={href(login("", fun(name) { home(Some(name), cart) }))}>"Log in"</a>
                }}
            </>, title, body)
        }

        // A link made here would be sealed for the login that has just ended, so this page has a plain one.
        fun goodbye() {
            log_out();
            document(<a href="?">"Shelf"</a>, "Goodbye", <p>"You have logged out."</p>)
        }

        fun document(menu, title, body) {
            <html lang="en">
                <head>
                    <title>{title} " · The Tiny Shop"</title>
                    <meta name="viewport" content="width=device-width"/>
                    <link rel="stylesheet" href="style.css"/>
                </head>
                <body><nav><b>"The Tiny Shop"</b> {menu}</nav> <main><h1>{title}</h1> {body}</main></body>
            </html>
        }

        fun bill(lines) {
            <table>{for (line <- lines) { <tr><td>{line.what}</td> <td>{money(line.price)}</td></tr> }}</table>
        }

        fun money(cents) {
            "€" ++ intToString(cents / 100) ++ (if cents % 100 < 10 { ".0" } else { "." }) ++ intToString(cents % 100)
        }

        home(None, [])
    }
}
