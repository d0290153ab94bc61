//! A guest book with moderation. Run it, and open the address that it prints.
//!
//! Anyone can sign. The moderator logs in with the password `lovelace`, then a code from the
//! console. The compiler proves that no link or form skips validation, login or confirmation.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, MutexGuard};

use tinylinks::serve::{Key, Server};
use tinylinks::{Page, Program, tinylinks};

/// An entry is `(name, message)`.
#[derive(Default)]
struct Book {
    queue: BTreeMap<i64, (String, String)>,
    published: Vec<(String, String)>,
    last_id: i64,
    code: Option<String>,
}

/// A static, so that the externs need not each capture their own `Arc`.
fn book() -> MutexGuard<'static, Book> {
    static BOOK: LazyLock<Mutex<Book>> = LazyLock::new(Mutex::default);
    BOOK.lock().unwrap()
}

fn guest_book() -> Program<Page> {
    tinylinks! {
        extern fun fits(text: string, max: int) -> bool =
            |text, max| !text.trim().is_empty() && text.chars().count() as i64 <= max;
        extern fun published() -> [(string, string)] = || book().published.clone();
        extern fun new_id() -> int = || { let mut book = book(); book.last_id += 1; book.last_id };
        extern fun enqueue(id: int, name: string, message: string) -> unit
            requires Validated(name, message) =
            |id, name, message| { book().queue.insert(id, (name, message)); };

        // A real site would store a hash of the password, and limit guesses.
        extern fun password_fits(password: string) -> bool = |password| password == "lovelace";
        extern fun send_code() -> unit requires PasswordOk() = || {
            let code = format!("{:06}", rand::random_range(0..1_000_000));
            println!("One-time code: {code}");
            book().code = Some(code);
        };
        // A form can be posted again, so any guess, right or wrong, uses the code up.
        extern fun code_fits(code: string) -> bool = |code| book().code.take() == Some(code);

        extern fun queue() -> [(int, (string, string))] requires PasswordOk(), CodeOk() =
            || book().queue.clone().into_iter().collect();
        extern fun approve(id: int) -> unit requires PasswordOk(), CodeOk() = |id| {
            let mut book = book();
            if let Some(entry) = book.queue.remove(&id) { book.published.push(entry); }
        };
        extern fun delete(id: int) -> unit requires PasswordOk(), CodeOk(), Confirmed(id) =
            |id| { book().queue.remove(&id); };

        fun quote((name, message)) { <p><b>{name}</b> ": " {message}</p> }
        fun button(label, action) { <form action={action}><button>{label}</button></form> }

        fun home(notice) {
            <main>
                <h1>"Guest book"</h1>
                {for (entry <- published()) { quote(entry) }}
                {sign("", "", notice)}
                <a href={href(log_in(""))}>"Moderate"</a>
            </main>
        }
        fun sign(name, message, notice) {
            <form action={form([name, message], preview(name, message))}>
                <p>{notice}</p>
                <label>"Name " <input name="name" value={name}/></label>
                <label>"Message " <textarea name="message">{message}</textarea></label>
                <button>"Preview"</button>
            </form>
        }
        fun preview(name, message) {
            if fits(name, 40) && fits(message, 500) {
                event Validated(name, message);
                // The form captures the id, so a double click queues one entry.
                var id = new_id();
                var send = form([], { enqueue(id, name, message); home("Thank you.") });
                <>{quote((name, message))} {button("Post", send)} {sign(name, message, "")}</>
            } else {
                sign(name, message, "A name takes 1 to 40 characters, and a message 1 to 500.")
            }
        }

        fun ask(label, notice, next) {
            <form action={form([answer], next(answer))}>
                <p>{notice}</p>
                <label>{label} " " <input name="answer" type="password"/></label>
                <button>"Log in"</button>
            </form>
        }
        fun log_in(notice) {
            ask("Password", notice, fun(password) {
                if password_fits(password) { event PasswordOk(); send_code(); second_step() }
                else { log_in("Wrong password.") }
            })
        }
        fun second_step() {
            ask("Code", "See the server's console.", fun(code) {
                if code_fits(code) { event CodeOk(); moderate() } else { log_in("Wrong code.") }
            })
        }

        fun moderate() {
            var rows = for ((id, entry) <- queue()) {
                var accept = button("Approve", form([], { approve(id); moderate() }));
                <li>{quote(entry)} {accept} <a href={href(confirm(id, entry))}>"Delete"</a></li>
            };
            <main><h1>"Queue"</h1> <ul>{rows}</ul> <a href="?">"Guest book"</a></main>
        }
        fun confirm(id, entry) {
            var yes = form([], { event Confirmed(id); delete(id); moderate() });
            <>{quote(entry)} {button("Yes, delete", yes)} <a href={href(moderate())}>"Keep"</a></>
        }

        home("")
    }
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let route = Server::new(Key::generate()).route(guest_book());
    let listener = tokio::net::TcpListener::bind("127.0.0.1:3000").await?;
    println!("listening on http://{}", listener.local_addr()?);
    axum::serve(listener, axum::Router::new().route("/", route)).await
}

#[cfg(test)]
#[test]
fn sign_approve_and_delete() {
    let home = || guest_book().run().unwrap().into_value();
    let shows = |page: Page, text| page.to_string().contains(text);
    let click = |page: &Page, text| page.link(text).unwrap().follow().unwrap().into_value();
    let send = |page: &Page, text, fields: &[(&str, &str)]| {
        let form = page.form(text).unwrap();
        form.submit(fields).unwrap().into_value()
    };
    let sign = |name: &str| send(&home(), "Preview", &[("name", name), ("message", "Hi")]);
    let answer = |page: &Page, text: &str| send(page, "Log in", &[("answer", text)]);

    assert!(shows(sign(" "), "1 to 40"));
    assert!(shows(sign(&"a".repeat(41)), "1 to 40"));
    for preview in [sign("Ada"), sign("Spam")] {
        send(&preview, "Post", &[]);
        send(&preview, "Post", &[]);
    }
    assert_eq!(book().queue.len(), 2);
    assert!(!shows(home(), "Ada"));

    let login = click(&home(), "Moderate");
    assert!(shows(answer(&login, "guess"), "Wrong password"));
    let second_step = answer(&login, "lovelace");
    let code = book().code.clone().unwrap();
    let queue = answer(&second_step, &code);
    assert!(shows(answer(&second_step, &code), "Wrong code"));

    let confirm = click(&send(&queue, "Approve", &[]), "Delete");
    assert_eq!(book().queue.len(), 1);
    send(&confirm, "Yes, delete", &[]);
    assert!(book().queue.is_empty());
    assert!(shows(home(), "<b>Ada</b>: Hi") && !shows(home(), "Spam"));
}
