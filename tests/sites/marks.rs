//! Who may call the externs of a module.

use tinylinks::tinylinks;

tinylinks::module! { secrets {
    //! Not every program uses `audit`.
    #![only(policy, audit)]

    extern fun owner(post: int) -> int { post % 2 }
    extern fun body(post: int) -> string requires MayRead(post) { format!("Post {post}") }
    #[unguarded("it is on the door")] extern fun motto() -> string { "Tea".to_owned() }
} }

tinylinks::module! { clock {
    #![unguarded("it knows nothing of anyone")]
    extern fun year() -> int { 2026 }
} }

tinylinks::module! { policy {
    predicate MayRead(post: int) per request;

    #[only(visitor)] extern fun session() -> int { 1 }
    #[unguarded] extern fun featured() -> [int] gives for (post <- result) MayRead(post) { vec![2] }

    fun visitor() { session() }
    fun may_read(post) { event MayRead(post) if owner(post) == visitor() }
} }

#[test]
fn a_modules_mark_is_for_those_of_its_externs_that_say_nothing() {
    let site = tinylinks! {
        #![deny(warnings)]
        use secrets;
        use clock;
        use policy;

        #[route("/{post}")]
        fun show(post: int) {
            <p>{motto()}{year()}{if may_read(post) { body(post) }}{map(body, featured())}</p>
        }
    };
    assert_eq!(site.visit("/1").unwrap().to_string(), "<p>Tea2026Post 1Post 2</p>");
    assert_eq!(site.visit("/4").unwrap().to_string(), "<p>Tea2026Post 2</p>");
}

#[tokio::test]
async fn a_modules_marks_are_no_part_of_the_fingerprint() {
    use tinylinks::serve::{Key, Server};

    macro_rules! release {
        ($($mark:tt)*) => {{
            tinylinks::module! { words {
                $($mark)*
                extern fun word() -> string { "Tea".to_owned() }
                fun page() { href(<p>{word()}</p>) }
            } }
            tinylinks! { use words; page() }
        }};
    }
    let server = Server::new(Key::generate()).shareable_links();
    let get = |url: &str| axum::http::Request::get(url).body(String::new()).unwrap();
    let (old, new) = (release!(), release!(#![unguarded] #[only(page)]));
    let page = server.answer(&old, get("/")).await.into_body();
    let link = format!("/{}", page.split('"').nth(1).unwrap());
    assert_eq!(server.answer(&new, get(&link)).await.body(), "<p>Tea</p>");
}
