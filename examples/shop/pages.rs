//! The shop's pages. Take an `event` out, and the example no longer builds.

use tinylinks::{Page, Program, tinylinks};

use crate::store::{Item, Line, Store, Visitor};

/// Built for each request, since `log_out` is about this request's visitor.
pub fn shop(store: &Store, visitor: Visitor) -> Program<Page> {
    tinylinks! {
        extern use store;
        extern struct Item { name: string, price: int, about: string }
        extern struct Line { what: string, price: int }

        extern fun catalogue() -> [Item] { store.items()? }
        extern fun password_fits(user: string, password: string) -> bool {
            store.password_fits(&user, &password)
        }
        extern fun new_order_id() -> string { store.random_id()? }
        // It gives false if the order has been placed before.
        extern fun charge(order: string, user: string, cart: [Line], total: int) -> bool
            requires LoggedIn(user), PriceIs(cart, total)
        {
            store.charge(&order, &user, &cart, total)?
        }
        extern fun orders(user: string) -> [Line] requires LoggedIn(user) { store.orders(&user)? }
        extern fun log_out() { store.log_out(visitor)? }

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
            var line = (what = item.name, price = item.price);
            // A link's URL must stay short, and it holds the cart.
            if length(cart) < 40 {
                <a class="button" href={href(home(user, cart ++ [line]))}>"Add " {item.name}</a>
            } else {
                <p>"The cart is full."</p>
            }
        }

        // Middleware: `next` runs only for a user who is known or gives their password.
        fun with_login(user, next) {
            switch user { case Some(name) -> next(name) case None -> login("", next) }
        }

        fun login(warning, next) {
            document(<a href="?">"Shelf"</a>, "Log in", <form action={form([user, password],
                if password_fits(user, password) {
                    event LoggedIn(user);
                    next(user)
                } else {
                    login("That name and password do not match.", next)
                }
            )}>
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
            // The form holds the id, so sending it twice places one order.
            var order = new_order_id();
            var buy = form([], {
                var title = if charge(order, user, cart, total) { "Thank you" } else { "Already paid" };
                history(title, user)
            });
            page(Some(user), cart, "Checkout", <>
                {bill(cart ++ [(what = "Total", price = total)])}
                <form action={buy}><button>"Pay " {money(total)}</button></form>
            </>)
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
                    case Some(name) -> <form action={form([], goodbye())}><button>"Log out " {name}</button></form>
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
