//! The shop's pages. Take an `event` out, and the example no longer builds.

use tinylinks::{Page, Program, tinylinks};

use crate::store::{Store, Visitor};

/// Built for each request, since `log_out` is about this request's visitor.
pub fn shop(store: &Store, visitor: Visitor) -> Program<Page> {
    let [catalogue, accounts, ids, till, books, door] = std::array::from_fn(|_| store.clone());
    tinylinks! {
        extern fun catalogue() -> [(string, int, string)] = move || catalogue.items();
        extern fun password_fits(user: string, password: string) -> bool =
            move |user, password| accounts.password_fits(&user, &password);
        extern fun new_order_id() -> string = move || ids.random_id();
        // It gives false if the order has been placed before.
        extern fun charge(order: string, user: string, cart: [(string, int)], total: int) -> bool
            requires LoggedIn(user), PriceIs(cart, total) =
            move |order, user, cart, total| till.charge(&order, &user, &cart, total);
        extern fun orders(user: string) -> [(string, int)] requires LoggedIn(user) =
            move |user| books.orders(&user);
        extern fun log_out() -> unit = move || door.log_out(visitor);

        // `user` is an option, and `cart` a list of names and prices. Both travel in the
        // links, so Back and a second tab each have a cart of their own.
        fun home(user, cart) {
            page(user, cart, "Today's shelf", <ul class="shelf">{
                for ((name, price, about) <- catalogue()) {
                    <li>
                        <a href={href(details(user, cart, name, price, about))}>{name}</a>
                        <b>{money(price)}</b>
                        {add_button(user, cart, name, price)}
                    </li>
                }
            }</ul>)
        }

        fun details(user, cart, name, price, about) {
            page(user, cart, name, <>
                <p>{about}</p> <p><b>{money(price)}</b></p> {add_button(user, cart, name, price)}
            </>)
        }

        fun add_button(user, cart, name, price) {
            // A link's URL must stay short, and it holds the cart.
            if length(cart) < 40 {
                <a class="button" href={href(home(user, cart ++ [(name, price)]))}>"Add " {name}</a>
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
            var total = sum(cart);
            event PriceIs(cart, total);
            // The form holds the id, so sending it twice places one order.
            var order = new_order_id();
            var buy = form([], {
                var title = if charge(order, user, cart, total) { "Thank you" } else { "Already paid" };
                history(title, user)
            });
            page(Some(user), cart, "Checkout", <>
                {bill(cart ++ [("Total", total)])}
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
            <table>{for ((what, price) <- lines) { <tr><td>{what}</td> <td>{money(price)}</td></tr> }}</table>
        }

        fun sum(cart) { switch cart { case [] -> 0 case (_, price) :: rest -> price + sum(rest) } }

        fun money(cents) {
            "€" ++ intToString(cents / 100) ++ (if cents % 100 < 10 { ".0" } else { "." }) ++ intToString(cents % 100)
        }

        home(None, [])
    }
}
