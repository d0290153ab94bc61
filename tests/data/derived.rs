//! `#[derive(Data)]`, and how programs and modules take such types in.

use tinylinks::serve::{Key, Server};
use tinylinks::{Data, RunErrorKind, tinylinks};

mod models {
    use std::sync::Arc;

    use tinylinks::Data;

    #[derive(Clone, Copy, Debug, PartialEq, Data)]
    pub struct PostId(u32);

    #[derive(Clone, Debug, PartialEq, Data)]
    pub enum State {
        Draft,
        Moved(PostId, bool),
        Live { since: u16 },
    }

    /// Its fields are private.
    #[derive(Clone, Debug, PartialEq, Data)]
    pub struct Post {
        id: PostId,
        r#type: std::string::String,
        from: Option<std::net::Ipv6Addr>,
        states: Vec<self::State>,
        place: (i8, Result<(), Box<bool>>),
        shared: (Arc<[u8]>, Arc<Vec<u8>>, Arc<bool>),
    }

    pub fn post(id: u32) -> Post {
        Post {
            id: PostId(id),
            r#type: "note".to_owned(),
            from: Some(std::net::Ipv6Addr::LOCALHOST),
            states: vec![State::Draft, State::Moved(PostId(1), true), State::Live { since: 9 }],
            place: (-1, Err(Box::new(true))),
            shared: (Arc::new([1]), Arc::new(vec![2]), Arc::new(true)),
        }
    }

    tinylinks::module! { addresses { extern type std::net::Ipv6Addr; } }
}

mod store {
    pub(crate) use self::queries::posts;

    mod queries {
        use crate::derived::models::{Post, post, *};

        // Its imports are private, and it is itself reached by another path.
        tinylinks::module! { posts {
            use {Post, PostId, super::super::models::State};
            use crate::derived::{models::{addresses, PostId,}};
            extern fun load(id: u32) -> Post { post(id) }
            fun next(post: Post) { var PostId(n) = post.id; (post with id = PostId(n + 1)) }
        } }
    }
}

#[test]
fn every_sort_of_field_comes_in_and_goes_back() {
    let program = tinylinks! { use store::posts; use models::Post; (load(3), next(load(3))) };
    let shown = concat!(
        r#"(from = Some("::1"), id = 3, place = (-1, Err(true)), shared = ([1], [2], true), "#,
        r#"states = [Draft, Moved(1, true), Live((since = 9))], type = "note")"#,
    );
    let outcome = program.run().unwrap();
    assert!(outcome.to_string().contains(shown), "{outcome}");
    assert_eq!(outcome.into_value(), (models::post(3), models::post(4)));
}

#[test]
fn what_is_hidden_stays_in_rust() {
    #[derive(Data)]
    struct User {
        name: String,
        #[tinylinks(hidden)]
        _hash: std::collections::HashMap<u8, f32>,
    }
    #[derive(Data)]
    enum Login {
        As(User),
        #[tinylinks(hidden)]
        Locked(#[allow(dead_code)] &'static str),
    }
    let program = |locked: bool| {
        tinylinks! {
            use User;
            use Login;
            extern fun login() -> Login {
                let user = User { name: "ada".to_owned(), _hash: Default::default() };
                if locked { Login::Locked("") } else { Login::As(user) }
            }
            login()
        }
    };
    assert_eq!(program(false).run().unwrap().to_string(), r#"As((name = "ada"))"#);
    assert_eq!(program(true).run().unwrap_err().kind(), RunErrorKind::Extern);
}

#[test]
fn the_crate_may_have_other_types_of_its_name() {
    #[derive(Data)]
    struct PostId(String);
    #[derive(Data)]
    struct Post {
        id: PostId,
        at: std::net::SocketAddr,
    }
    tinylinks::module! { drafts {
        use Post;
        use PostId;
        extern fun draft() -> Post { Post { id: PostId("new".to_owned()), at: "[::1]:80".parse()? } }
    } }
    let program = tinylinks! {
        use drafts;
        extern type std::net::SocketAddr;
        <p>{draft().id} {draft().at}</p>
    };
    assert_eq!(program.run().unwrap().to_string(), "<p>new[::1]:80</p>");
}

#[test]
fn one_that_recurses_takes_no_stack() {
    #[derive(Data)]
    enum Chain {
        End,
        Own(Box<Self>),
        Through(Box<Step>),
    }
    #[derive(Data)]
    struct Step {
        rest: Chain,
    }
    let deep = (0..20_000)
        .fold(Chain::End, |rest, _| Chain::Own(Box::new(Chain::Through(Box::new(Step { rest })))));
    let program = tinylinks! {
        use Chain;
        use Step;
        extern var chain: Chain = deep;
        fun depth(chain, n) {
            switch chain { case End -> n case Own(rest) | Through((rest = rest)) -> depth(rest, n + 1) }
        }
        depth(chain, 0)
    };
    assert_eq!(program.run().unwrap().into_value(), 40_000);
}

#[test]
fn it_does_not_bring_the_rules_of_modules() {
    #[derive(Data)]
    enum Light {
        Red,
        Ok(u8),
    }
    let program = tinylinks! {
        use Light;
        fun abort(light) { event Seen(light); light }
        assert Seen(abort(Red));
        Ok(1)
    };
    assert!(matches!(program.run().unwrap().into_value(), Light::Ok(1)));
}

#[tokio::test]
async fn a_token_opens_when_a_declaration_gives_way_to_the_derive() {
    #[derive(Data)]
    struct NoteId(i64);
    #[derive(Data)]
    enum Mood {
        Glad { why: String },
        Worse(Box<Mood>),
    }
    #[derive(Data)]
    struct Note {
        id: NoteId,
        moods: Vec<Mood>,
        #[tinylinks(hidden)]
        _secret: (),
    }
    fn note() -> Note {
        let moods = vec![Mood::Worse(Box::new(Mood::Glad { why: "tea".to_owned() }))];
        Note { id: NoteId(7), moods, _secret: () }
    }
    macro_rules! site {
        ($($types:tt)*) => {
            tinylinks! {
                $($types)*
                extern fun note() -> Note = note;
                #[route("/")]
                fun index() {
                    var old = note();
                    href(<p>{old.id} {if old.moods == note().moods && old.id == NoteId(7) { "same" }}</p>)
                }
            }
        };
    }
    let derived = site! { use Note; use Mood; use NoteId; };
    let written = site! {
        extern struct NoteId(int);
        extern enum Mood { Glad { why: string }, Worse(Mood) }
        extern struct Note { id: NoteId, moods: [Mood], .. }
    };
    let server = Server::new(Key::generate()).shareable_links();
    let get = |url: &str| axum::http::Request::get(url).body(String::new()).unwrap();
    for (old, new) in [(&written, &derived), (&derived, &written)] {
        let page = server.answer(old, get("/")).await.into_body();
        let link = format!("/{}", page.split('"').nth(1).unwrap().trim_start_matches('/'));
        assert_eq!(server.answer(new, get(&link)).await.body(), "<p>7same</p>");
    }
}

/// Ten types in each of twenty files, which both a module and the program take in.
macro_rules! many {
    ($($file:ident: $($name:ident)*;)*) => {
        $(mod $file { $(#[derive(tinylinks::Data)] pub struct $name(u8);)* })*
        tinylinks::module! { everything { $($(use $file::$name;)*)* } }

        #[test]
        fn two_hundred_need_no_higher_recursion_limit() {
            let own = tinylinks! { $($(use $file::$name;)*)* length([$($(toString($name(1)),)*)*]) };
            let brought = tinylinks! { use everything; toString(T9(7)) };
            assert_eq!(own.run().unwrap().into_value(), 200);
            assert_eq!(brought.run().unwrap().into_value(), "7");
        }
    };
}

many! {
    a: A0 A1 A2 A3 A4 A5 A6 A7 A8 A9;
    b: B0 B1 B2 B3 B4 B5 B6 B7 B8 B9;
    c: C0 C1 C2 C3 C4 C5 C6 C7 C8 C9;
    d: D0 D1 D2 D3 D4 D5 D6 D7 D8 D9;
    e: E0 E1 E2 E3 E4 E5 E6 E7 E8 E9;
    f: F0 F1 F2 F3 F4 F5 F6 F7 F8 F9;
    g: G0 G1 G2 G3 G4 G5 G6 G7 G8 G9;
    h: H0 H1 H2 H3 H4 H5 H6 H7 H8 H9;
    i: I0 I1 I2 I3 I4 I5 I6 I7 I8 I9;
    j: J0 J1 J2 J3 J4 J5 J6 J7 J8 J9;
    k: K0 K1 K2 K3 K4 K5 K6 K7 K8 K9;
    l: L0 L1 L2 L3 L4 L5 L6 L7 L8 L9;
    m: M0 M1 M2 M3 M4 M5 M6 M7 M8 M9;
    n: N0 N1 N2 N3 N4 N5 N6 N7 N8 N9;
    o: O0 O1 O2 O3 O4 O5 O6 O7 O8 O9;
    p: P0 P1 P2 P3 P4 P5 P6 P7 P8 P9;
    q: Q0 Q1 Q2 Q3 Q4 Q5 Q6 Q7 Q8 Q9;
    r: R0 R1 R2 R3 R4 R5 R6 R7 R8 R9;
    s: S0 S1 S2 S3 S4 S5 S6 S7 S8 S9;
    t: T0 T1 T2 T3 T4 T5 T6 T7 T8 T9;
}
