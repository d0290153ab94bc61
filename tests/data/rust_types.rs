//! Rust's own structs, enums and other types, on their way in and out.

use std::net::Ipv4Addr;

use tinylinks::{Html, Opaque, Program, RunError, RunErrorKind, tinylinks};

mod db {
    #[derive(Clone, Debug, PartialEq)]
    pub struct Post {
        pub id: u32,
        pub r#type: String,
        pub status: Status,
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Status {
        Draft,
        Published(std::net::Ipv4Addr, Vec<String>),
        Moved { to: u8, by: Option<String> },
    }

    pub struct User {
        pub name: String,
        hash: Vec<u8>,
    }

    impl User {
        pub fn new(name: &str) -> User {
            User { name: name.to_owned(), hash: vec![7] }
        }
    }

    /// Its fields cannot be moved out.
    impl Drop for User {
        fn drop(&mut self) {
            self.hash.fill(0);
        }
    }
}

use db::{Post, Status};

fn posts() -> Vec<Post> {
    let statuses = [
        Status::Draft,
        Status::Published(Ipv4Addr::LOCALHOST, vec!["tea".to_owned()]),
        Status::Moved { to: 9, by: None },
    ];
    (1..).zip(statuses).map(|(id, status)| Post { id, r#type: "note".to_owned(), status }).collect()
}

fn fault<T>(program: Program<T>) -> (RunErrorKind, String) {
    let error: RunError = program.run().unwrap_err();
    (error.kind(), error.to_string().split(", at ").next().unwrap().to_owned())
}

#[test]
fn structs_and_enums_come_in_and_go_back() {
    let program = tinylinks! {
        fun next(post) { saved((post with id = post.id + 10)) }
        extern fun saved(post: Post) -> Post { post }
        for (post <- all()) { next(post) }

        extern struct db::Post { status: Status, id: u32, type: string }
        extern enum db::Status { Draft, Published(Address, [string]), Moved { to: u8, by: option<string> } }
        extern type std::net::Ipv4Addr as Address;
        extern fun all() -> [Post] = posts;
    };
    let outcome = program.run().unwrap();
    assert_eq!(
        outcome.to_string(),
        r#"[(id = 11, status = Draft, type = "note"), "#.to_owned()
            + r#"(id = 12, status = Published("127.0.0.1", ["tea"]), type = "note"), "#
            + r#"(id = 13, status = Moved((by = None, to = 9)), type = "note")]"#
    );
    let expected = posts().into_iter().map(|post| Post { id: post.id + 10, ..post });
    assert_eq!(outcome.into_value(), expected.collect::<Vec<_>>());
}

#[test]
fn other_fields_stay_in_rust() {
    let program: Program<Opaque> = tinylinks! {
        extern struct db::User { name: string, .. }
        extern var user: User = db::User::new("ann");
        user
    };
    assert_eq!(program.run().unwrap().to_string(), r#"(name = "ann")"#);
}

#[test]
fn a_result_has_a_rust_type_where_that_is_plain() {
    struct Left {
        n: i64,
    }
    struct Right {
        n: i64,
    }

    let one: Program<Result<Left, String>> = tinylinks! {
        extern struct Left { n: int }
        if true { Ok((n = 1)) } else { Err("no") }
    };
    assert_eq!(one.run().unwrap().into_value().unwrap().n, 1);
    let _: Program<(Opaque, Opaque, Opaque, Result<i64, Opaque>)> = tinylinks! {
        extern struct Left { n: int }
        extern struct Right { n: int }
        extern var right: Right = Right { n: 1 };
        enum Own { Only }
        (right, (m = 1), Only, Ok(1))
    };
}

#[test]
fn an_extern_type_is_shown_and_compared_as_its_text() {
    let program = tinylinks! {
        extern type f64;
        extern fun half(n: u8) -> f64 { f64::from(n) / 2.0 }
        extern fun double(x: f64) -> f64 { x * 2.0 }
        (<p title={half(1)}>{half(3)}</p>, double(half(1)) == half(2), half(5))
    };
    let (page, is_same, number): (_, _, f64) = program.run().unwrap().into_value();
    assert_eq!(
        (page.to_string().as_str(), is_same, number),
        (r#"<p title="0.5">1.5</p>"#, true, 2.5)
    );
}

#[test]
fn a_value_that_does_not_fit_is_a_fault() {
    struct Lopsided;
    impl std::fmt::Display for Lopsided {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("?")
        }
    }
    impl std::str::FromStr for Lopsided {
        type Err = ();

        fn from_str(_: &str) -> Result<Self, ()> {
            Err(())
        }
    }
    struct Small {
        _n: u8,
    }

    let faults = [
        fault(tinylinks! { extern fun take(n: [u8]) { panic!("called") } take([1, 256]) }),
        fault(tinylinks! { extern fun take(n: usize) {} take(-1) }),
        fault(tinylinks! { extern fun give() -> option<u64> { Some(u64::MAX) } give() }),
        fault(tinylinks! { extern var n: i128 = i128::from(i64::MIN) - 1; 1 }),
        fault(tinylinks! { extern struct Small { _n: u8 } (_n = 300) }),
        fault(tinylinks! { extern type Lopsided; extern var it: Lopsided = Lopsided; it }),
        fault(tinylinks! {
            extern enum std::io::ErrorKind { NotFound, .. }
            extern fun kind() -> ErrorKind { std::io::ErrorKind::Other }
            kind()
        }),
    ];
    let expected = [
        "256 does not fit in `u8`",
        "-1 does not fit in `usize`",
        "18446744073709551615 does not fit in `int`",
        "-9223372036854775809 does not fit in `int`",
        "300 does not fit in `u8`",
        "a `Lopsided` does not parse from its own text",
        "Rust gave a variant of `ErrorKind` that the program does not declare",
    ];
    assert_eq!(faults, expected.map(|message| (RunErrorKind::Extern, message.to_owned())));
}

#[test]
fn only_trusted_html_passes_unescaped() {
    struct Article {
        title: String,
        body: Html,
    }

    let program = tinylinks! {
        extern struct Article { title: string, body: xml }
        extern var rule: xml = Html::trusted("<hr>");
        extern fun bold(text: string) -> xml { Html::trusted(format!("<b>{text}</b>")) }
        extern fun article() -> Article { Article { title: "<i>".to_owned(), body: Html::trusted("<i></i>") } }
        <p>{bold("a")} {rule} {article().title} {article().body} {switch rule { case Text(_) -> 1 _ -> 2 }}</p>
    };
    assert_eq!(program.run().unwrap().to_string(), "<p><b>a</b><hr>&lt;i&gt;<i></i>2</p>");
}

#[derive(Debug, PartialEq)]
enum Tree {
    Leaf(u8),
    Pair(Box<Tree>, Option<Box<Tree>>),
    Many(Vec<Branch>),
}

#[derive(Debug, PartialEq)]
struct Branch {
    name: String,
    tree: Tree,
}

macro_rules! with_trees {
    ($($program:tt)*) => {
        tinylinks! {
            extern enum Tree { Leaf(u8), Pair(Tree, option<Tree>), Many([Branch]) }
            extern struct Branch { name: string, tree: Tree }
            $($program)*
        }
    };
}

#[test]
fn a_recursive_value_keeps_the_order_of_its_parts() {
    let program = with_trees! {
        extern fun same(tree: Tree) -> Tree { tree }
        same(Pair(Many([(name = "a", tree = Leaf(1)), (name = "b", tree = Pair(Leaf(2), None))]), Some(Leaf(3))))
    };
    let pair = |left, right: Option<Tree>| Tree::Pair(Box::new(left), right.map(Box::new));
    let branch = |name: &str, tree| Branch { name: name.to_owned(), tree };
    let many = Tree::Many(vec![branch("a", Tree::Leaf(1)), branch("b", pair(Tree::Leaf(2), None))]);
    assert_eq!(program.run().unwrap().into_value(), pair(many, Some(Tree::Leaf(3))));
}

#[test]
fn a_deep_value_takes_no_stack_either_way() {
    let deep = |last: i64| {
        with_trees! {
            extern var last: int = last;
            extern fun same(trees: [Tree]) -> [Tree] { trees }
            fun wrap(tree, _) { Many([(name = "", tree = Pair(tree, None))]) }
            var trees = [Pair(fold(wrap, Leaf(0), range(0, 10000)), Some(Leaf(last)))];
            same(trees) == trees
        }
    };
    let work = move || {
        assert!(deep(255).run().unwrap().into_value());
        assert_eq!(fault(deep(256)).1, "256 does not fit in `u8`");
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_path_may_have_arguments_or_come_from_a_macro() {
    macro_rules! span_of {
        ($range:ty, $body:block) => {
            tinylinks! {
                extern struct $range { start: u16, end: u16 }
                extern fun pages() -> Range $body
                pages().end - pages().start
            }
        };
    }
    assert_eq!(span_of!(std::ops::Range<u16>, { 3..7 }).run().unwrap().into_value(), 4);
}
