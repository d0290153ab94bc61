//! What a module shares with a program, and what it keeps to itself.

use std::collections::HashMap;
use std::sync::Arc;

use tinylinks::tinylinks;

mod shapes {
    #[derive(Debug, PartialEq)]
    pub enum Colour {
        Red,
        Grey { level: u8 },
    }

    #[derive(Debug, PartialEq)]
    pub struct Dot {
        pub size: u32,
        pub colour: Colour,
    }

    pub enum Tree {
        Leaf,
        Node(Box<Branch>),
    }

    pub struct Branch {
        pub rest: Tree,
    }

    tinylinks::module! {
        /// Declares types that hold those of `dots`, and the reverse.
        colours {
            extern enum Colour { Red, Grey { level: u8 } }
            extern enum Tree { Leaf, Node(Box<Branch>) }
            extern type std::net::Ipv4Addr as Address;
        }
    }

    tinylinks::module! { dots {
        use colours;
        extern struct Dot { size: u32, colour: Colour }
        extern struct Branch { rest: Tree }
    } }
}

mod drawing {
    /// No other file can name it.
    struct Pen {
        width: i64,
    }

    fn helper() -> String {
        "the module's".to_owned()
    }

    // It imports none of the types of `shapes`.
    tinylinks::module! { tools {
        use super::shapes::dots;
        use crate::modules::ping;

        extern struct Pen { width: int }
        extern var pen: Pen = Pen { width: 2 };
        extern fun whose() -> string = helper;
        extern fun grown(dot: Dot) -> Dot { let mut dot = dot; dot.size += 1; dot }
        extern fun twice(n: int) -> int { macro_rules! double { ($n:expr) => { $n * 2 } } double!(n) }
    } }
}

tinylinks::module! { ping { use pong; fun ping(n) { if n == 0 { "ping" } else { pong(n - 1) } } } }
tinylinks::module! { pong { use self::ping; fun pong(n) { if n == 0 { "pong" } else { ping(n - 1) } } } }

#[test]
fn its_rust_sees_its_own_file() {
    fn helper() -> String {
        "the program's".to_owned()
    }
    let program = tinylinks! {
        use drawing::tools;
        extern fun mine() -> string = helper;
        (whose(), mine(), twice(pen.width))
    };
    assert_eq!(program.run().unwrap().to_string(), r#"("the module's", "the program's", 4)"#);
}

#[test]
fn modules_may_use_each_other_and_be_used_twice() {
    let program = tinylinks! { use ping; use crate::modules::ping; use pong; use ping; ping(3) };
    assert_eq!(program.run().unwrap().into_value(), "pong");
}

#[test]
fn each_program_numbers_a_modules_types_for_itself() {
    use shapes::{Colour, Dot};

    let first = tinylinks! { use drawing::tools; grown((size = 1, colour = Grey((level = 9)))) };
    let second = tinylinks! {
        enum Earlier { One { other: int }, Two }
        use drawing::tools;
        grown((size = 5, colour = Red))
    };
    let grey = Colour::Grey { level: 9 };
    assert_eq!(first.run().unwrap().into_value(), Dot { size: 2, colour: grey });
    assert_eq!(second.run().unwrap().into_value(), Dot { size: 6, colour: Colour::Red });
}

#[test]
fn a_type_that_recurses_through_two_modules_takes_no_stack() {
    use shapes::{Branch, Tree};

    let deep = (0..50_000).fold(Tree::Leaf, |rest, _| Tree::Node(Box::new(Branch { rest })));
    let program = tinylinks! {
        use shapes::dots;
        extern var tree: Tree = deep;
        fun depth(tree, n) { switch tree { case Leaf -> n case Node(branch) -> depth(branch.rest, n + 1) } }
        depth(tree, 0)
    };
    assert_eq!(program.run().unwrap().into_value(), 50_000);
}

#[test]
fn a_module_sees_the_programs_types_functions_and_handles() {
    struct Price {
        pence: i64,
    }
    tinylinks::module! { till {
        extern use prices: Arc<HashMap<String, i64>>;
        extern fun price(item: string) -> Price { Price { pence: prices[&item] } }
        fun total(item) { taxed(price(item).pence) }
    } }

    let prices = &Arc::new(HashMap::from([("tea".to_owned(), 100)]));
    let program = tinylinks! {
        use till;
        extern use prices;
        extern struct Price { pence: int }
        fun taxed(pence) { pence + pence / 5 }
        var item = "tea";
        total(item)
    };
    assert_eq!(program.run().unwrap().into_value(), 120);
}

#[test]
fn a_route_reads_a_modules_type() {
    let program = tinylinks! {
        use shapes::dots;
        #[route("/{host}")] fun host(host: Address) { <p>{host}</p> }
    };
    assert_eq!(program.visit("/127.0.0.1").unwrap().to_string(), "<p>127.0.0.1</p>");
    assert_eq!(program.visit("/127.0.0").unwrap().status(), 404);
}

#[test]
fn a_fault_points_into_the_modules_file() {
    let error = tinylinks! { use crate::unserved::sums; share(0) }.run().unwrap_err();
    let line = include_str!("unserved.rs").lines().nth(error.line() as usize - 1).unwrap();
    assert!(error.file().ends_with("unserved.rs"), "{error}");
    assert!(line[error.column() as usize - 1..].starts_with("10 / n"), "{line}");
}

#[test]
fn a_module_is_read_as_a_program_is() {
    macro_rules! both {
        ($($declarations:tt)*) => {{
            tinylinks::module! { carried { $($declarations)* } }
            (tinylinks! { use carried; page() }.run(), tinylinks! { $($declarations)* page() }.run())
        }};
    }
    let (carried, plain) = both! {
        /// A comment.
        fun page() {
            <><br/><p data-x="1" x:y="2">{"a" ++ "b"} {for (n <- -1 :: []) { if !(n>=0) { n } }}</p></>
        }
    };
    assert_eq!(carried.unwrap().to_string(), r#"<br><p data-x="1" x:y="2">ab-1</p>"#);
    assert_eq!(plain.unwrap().to_string(), r#"<br><p data-x="1" x:y="2">ab-1</p>"#);
}

#[test]
fn an_extern_may_require_a_variant_of_another_module() {
    tinylinks::module! { saving {
        extern fun save() -> int requires May(Kind::Text) { 1 }
        extern async fun later(n: int) -> int = async move |n| n + 1;
    } }
    tinylinks::module! { nothing {} }
    let program = tinylinks! {
        use saving;
        use nothing;
        enum Kind { Text, Image }
        predicate May(kind: Kind);
        event May(Kind::Text);
        later(save())
    };
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    assert_eq!(runtime.block_on(program.run_async()).unwrap().into_value(), 2);
}

#[test]
fn a_variable_may_still_be_named_use() {
    let program = tinylinks! { var (use, rest) = (1, []); use :: use :: rest };
    assert_eq!(program.run().unwrap().into_value(), [1, 1]);
}

#[tokio::test]
async fn a_modules_tokens_are_part_of_the_fingerprint() {
    use tinylinks::serve::{Key, Server};

    macro_rules! release {
        ($text:literal) => {{
            tinylinks::module! { words { fun word() { $text } } }
            tinylinks! { use words; href(<p>{word()}</p>) }
        }};
    }
    let server = Server::new(Key::generate()).shareable_links();
    let get = |url: &str| axum::http::Request::get(url).body(String::new()).unwrap();
    let (old, new) = (release!("old"), release!("new"));
    let page = server.answer(&old, get("/")).await.into_body();
    let link = format!("/{}", page.split('"').nth(1).unwrap());
    assert_eq!(server.answer(&old, get(&link)).await.body(), "<p>old</p>");
    assert_eq!(server.answer(&new, get(&link)).await.status(), 400);
}
