//! A site whose page at `/board` gets a fragment from `/parts/notes`, by htmx or by Turbo.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, SystemTime};

use axum::Router;
use tinylinks::serve::{Key, Server};
use tinylinks::{File, tinylinks};

#[derive(Default)]
pub struct World {
    pub is_logged_out: AtomicBool,
    days: AtomicU64,
}

impl World {
    pub fn expire_tokens(&self) {
        self.days.fetch_add(2, Relaxed);
    }
}

pub fn site(world: &Arc<World>, change: impl FnOnce(Server) -> Server) -> Router {
    let (world, clock) = (world.clone(), world.clone());
    let now = move || SystemTime::now() + Duration::from_hours(24 * clock.days.load(Relaxed));
    let program = tinylinks! {
        extern use world;
        extern fun is_logged_out() -> bool { world.is_logged_out.load(Relaxed) }
        extern fun upload() -> file {
            File::new("a.html", "text/html", "<p>Uploaded<script>parent.ran = true</script>")
        }

        fun guard() { if is_logged_out() { redirect(url(login())) } }
        fun document(head, body) { <html><head><script src="/script"/>{head}</head><body>{body}</body></html> }
        fun notes(count, last) {
            var add = form([note, photo: option<file>], {
                guard();
                if note == "" { abort(422, notes(count, "nothing")) }
                notes(count + 1, note)
            });
            <turbo-frame id="notes" hx-target="closest turbo-frame" hx-swap="outerHTML"
                "hx-target:inherited"="closest turbo-frame" "hx-swap:inherited"="outerHTML">
                <p>"Notes: " {count} ", last: " {last}</p>
                <form hx-post={add} "hx-on::after-request"="if (event.detail.successful) this.reset()">
                    <input name="note"/> <input name="photo" type="file"/> <button>"Add"</button>
                </form>
                <button hx-get={href(notes(count + 10, last))}>"Ten more"</button>
                <a href={href(notes(0, last))}>"Clear"</a>
            </turbo-frame>
        }

        #[route("/parts/notes")] fun part(from: int) { guard(); notes(from, "none") }
        #[route("/upload")] fun shown() { reply(200, upload()) }
        #[route("/login")]
        fun login() {
            setHeader("HX-Redirect", here());
            document(<meta name="turbo-visit-control" content="reload"/>, <h1>"Log in"</h1>)
        }
        #[route("/board")]
        fun board() {
            var part = url(part(1));
            var leave = href({ setHeader("HX-Redirect", url(login())); redirect(url(login())) });
            document(<meta name="turbo-prefetch" content="false"/>, <main>
                <h1>"Board"</h1>
                <turbo-frame id="notes">
                    <a href={part} hx-get={part} hx-target="#notes" hx-swap="outerHTML">"Show"</a>
                </turbo-frame>
                <a href={url(shown())} hx-get={url(shown())}>"Upload"</a>
                <button hx-get={leave}>"Leave"</button>
                <button hx-get={href(redirectAway("https://pay.example/"))}>"Pay"</button>
                <form action={form([title], document(<></>, <p>"Renamed " {title}</p>))}>
                    <input name="title"/> <button>"Rename"</button>
                </form>
            </main>)
        }
    };
    Router::new().fallback_service(change(Server::new(Key::generate()).clock(now)).route(program))
}
