//! A guest book with moderation. Run it, and open the address that it prints.
//!
//! Anyone can sign. The moderator logs in with the password `lovelace`, then a code from the
//! console. The compiler proves that no link or form skips validation, login or confirmation.

use std::sync::{Arc, Mutex, MutexGuard};

use tinylinks::serve::{Key, Server};
use tinylinks::{Page, Program, tinylinks};

#[derive(Clone)]
struct Entry {
    id: u32,
    name: String,
    message: String,
}

#[derive(Default)]
struct Contents {
    queue: Vec<Entry>,
    published: Vec<Entry>,
    last_id: u32,
    code: Option<String>,
}

#[derive(Clone, Default)]
struct Book(Arc<Mutex<Contents>>);

impl Book {
    fn open(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap()
    }

    fn unqueue(&self, id: u32) -> Option<Entry> {
        self.open().queue.extract_if(.., |entry| entry.id == id).next()
    }
}

fn guest_book(book: &Book) -> Program<Page> {
    tinylinks! {
        extern use book;
        extern struct Entry { id: u32, name: string, message: string }

        extern fun published() -> [Entry] { book.open().published.to_vec() }
        extern fun new_id() -> u32 { let mut book = book.open(); book.last_id += 1; book.last_id }
        extern fun enqueue(entry: Entry) requires Validated(entry) {
            let queue = &mut book.open().queue;
            if queue.iter().all(|queued| queued.id != entry.id) { queue.push(entry); }
        }

        // A real site would store a hash of the password, and limit guesses.
        extern fun password_fits(password: string) -> bool { password == "lovelace" }
        extern fun send_code() requires PasswordOk() {
            let code = format!("{:06}", rand::random_range(0..1_000_000));
            println!("One-time code: {code}");
            book.open().code = Some(code);
        }
        // A form can be posted again, so any guess, right or wrong, uses the code up.
        extern fun code_fits(code: string) -> bool { book.open().code.take() == Some(code) }

        extern fun queue() -> [Entry] requires PasswordOk(), CodeOk() { book.open().queue.to_vec() }
        extern fun approve(id: u32) requires PasswordOk(), CodeOk() {
            let entry = book.unqueue(id);
            book.open().published.extend(entry);
        }
        extern fun delete(id: u32) requires PasswordOk(), CodeOk(), Confirmed(id) { book.unqueue(id); }

        fun fits(text, most) { trim(text) != "" && strlen(text) <= most }
        fun quote(entry) { <p><b>{entry.name}</b> ": " {entry.message}</p> }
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
                // The form captures the id, so a double click queues one entry.
                var entry = (id = new_id(), name = name, message = message);
                event Validated(entry);
                var send = form([], { enqueue(entry); home("Thank you.") });
                <>{quote(entry)} {button("Post", send)} {sign(name, message, "")}</>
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
            var rows = for (entry <- queue()) {
                var accept = button("Approve", form([], { approve(entry.id); moderate() }));
                <li>{quote(entry)} {accept} <a href={href(confirm(entry))}>"Delete"</a></li>
            };
            <main><h1>"Queue"</h1> <ul>{rows}</ul> <a href="?">"Guest book"</a></main>
        }
        fun confirm(entry) {
            var id = entry.id;
            var yes = form([], { event Confirmed(id); delete(id); moderate() });
            <>{quote(entry)} {button("Yes, delete", yes)} <a href={href(moderate())}>"Keep"</a></>
        }

        home("")
    }
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let route = Server::new(Key::generate()).route(guest_book(&Book::default()));
    let listener = tokio::net::TcpListener::bind("127.0.0.1:3000").await?;
    println!("listening on http://{}", listener.local_addr()?);
    axum::serve(listener, axum::Router::new().route("/", route)).await
}

#[cfg(test)]
#[test]
fn sign_approve_and_delete() {
    let book = Book::default();
    let home = || guest_book(&book).run().unwrap().into_value();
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
    assert_eq!(book.open().queue.len(), 2);
    assert!(!shows(home(), "Ada"));

    let login = click(&home(), "Moderate");
    assert!(shows(answer(&login, "guess"), "Wrong password"));
    let second_step = answer(&login, "lovelace");
    let code = book.open().code.as_deref().unwrap().to_owned();
    let queue = answer(&second_step, &code);
    assert!(shows(answer(&second_step, &code), "Wrong code"));

    let confirm = click(&send(&queue, "Approve", &[]), "Delete");
    assert_eq!(book.open().queue.len(), 1);
    send(&confirm, "Yes, delete", &[]);
    assert!(book.open().queue.is_empty());
    assert!(shows(home(), "<b>Ada</b>: Hi") && !shows(home(), "Spam"));
}
