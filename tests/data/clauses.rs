//! `requires for …` and `gives`, with Rust behind them.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use axum::http::Request;
use tinylinks::serve::{Key, Server};
use tinylinks::{Budget, Page, Program, RunErrorKind, tinylinks};
use tinylinks_core::__private::{
    Arguments, Cell, Cells, Entry, Externs, Held, Loaded, Rows, Script, Shape, Used, Value,
};

#[derive(Clone)]
struct Card {
    id: i64,
    board: i64,
    tags: Vec<Tag>,
}

#[derive(Clone)]
struct Tag {
    card: i64,
}

/// One card for each of `boards`, whose tag says that it is that of the first card.
fn cards(boards: &[i64]) -> Vec<Card> {
    let card = |(&board, id)| Card { id, board, tags: vec![Tag { card: 1 }] };
    boards.iter().zip(1..).map(card).collect()
}

fn board(boards: &'static [i64]) -> Program<Page> {
    tinylinks! {
        predicate MayView(board: int) per request;
        extern struct Card { id: int, board: int, .. }
        #[unguarded] extern async fun on(board: int) -> [Card]
        gives for (card <- result) card.board == board { let _ = board; cards(boards) }

        #[route("/")] fun index() {
            event MayView(7);
            <p>{for (card <- on(7)) { assert MayView(card.board); card.id }}</p>
        }
    }
}

#[tokio::test]
async fn a_query_that_lost_its_where_is_a_fault_and_shows_no_row() {
    assert_eq!(board(&[7, 7]).run_async().await.unwrap().to_string(), "<p>12</p>");
    assert_eq!(board(&[]).run_async().await.unwrap().to_string(), "<p></p>");

    let leaky = board(&[7, 7, 8]);
    let error = leaky.run_async().await.unwrap_err();
    assert_eq!(error.kind(), RunErrorKind::Extern);
    assert!(error.to_string().starts_with("the result of `on` is not as its `gives` says"));
    let line = include_str!("clauses.rs").lines().nth(error.line() as usize - 1).unwrap();
    assert!(line.contains("card.board == board"));

    let request = Request::get("/").body(String::new()).unwrap();
    assert_eq!(Server::new(Key::generate()).answer(&leaky, request).await.status(), 500);
}

#[test]
fn each_sort_of_equality_is_tested() {
    let run = |which: i64, boards: &'static [i64]| {
        let program = tinylinks! {
            extern struct Tag { card: int }
            extern struct Card { id: int, board: int, tags: [Tag] }
            extern var which: int = which;
            extern fun first() -> option<Card> gives for (card <- result) card.board == 7 { cards(boards).pop() }
            extern fun nested() -> [Card]
            gives for (card <- result) for (tag <- card.tags) tag.card == card.id { cards(boards) }
            extern fun bare() -> [string] gives for (text <- result) text == "7" {
                boards.iter().map(i64::to_string).collect()
            }
            extern fun whole() -> [int] gives result == [7] { boards.to_vec() }
            switch which {
                case 0 -> if first() == None { 0 } else { 1 }
                case 1 -> length(nested())
                // Passed as a value, it is still tested.
                case 2 -> length(fold(fun(_, query) { query() }, [], [bare]))
                _ -> length(whole())
            }
        };
        program.run().map(|outcome| outcome.into_value()).map_err(|error| error.kind())
    };
    for which in 0..4 {
        assert_eq!(run(which, &[7]), Ok(1), "{which}");
        assert_eq!(run(which, &[7, 8]), Err(RunErrorKind::Extern), "{which}");
    }
    assert_eq!(run(0, &[]), Ok(0));
}

#[tokio::test]
async fn given_events_occur_for_the_server_that_tests_rights_again() {
    let program = tinylinks! {
        predicate Owns(card: int) per request;
        extern struct Card { id: int, .. }
        #[unguarded] extern fun mine() -> [Card] gives for (card <- result) Owns(card.id) { cards(&[7, 8]) }
        extern fun total(ids: [int]) -> int requires for (id <- ids) Owns(id) { ids.iter().sum() }
        #[route("/")] fun index() { <p>{total(for (card <- mine()) { card.id })}</p> }
    };
    let request = Request::get("/").body(String::new()).unwrap();
    assert_eq!(Server::new(Key::generate()).answer(&program, request).await.body(), "<p>3</p>");
    let outcome = program.run().unwrap();
    assert_eq!(
        Vec::from_iter(outcome.events().iter().map(ToString::to_string)),
        ["Owns(1)", "Owns(2)"]
    );
}

/// Rows of a long key and a body, which count how often a body is read.
#[derive(Clone, Default)]
struct Counting(Arc<AtomicUsize>);

const KEY: &str = "0d1c2b3a-a key that is too long to be kept inline";
const ROWS: usize = 1000;

impl Cells for Counting {
    fn cell(&self, _: usize, column: usize) -> Cell<'_> {
        self.0.fetch_add(column, Relaxed);
        Cell::Text(KEY)
    }
}

impl Externs for Counting {
    fn count(&self) -> usize {
        1
    }

    fn must_wait(&self) -> bool {
        false
    }

    fn used(&self, _: usize, _: Arguments) -> Used {
        Used::Returned(Ok((Value::List(Rows::new(Shape::Tuple(2), ROWS, self.clone()).into()), 0)))
    }
}

#[test]
fn the_test_copies_neither_a_row_nor_the_list() {
    let source = format!(
        "extern fun rows(key: string) -> [(string, string)]
        gives for ((own, _) <- result) own == key {{}}
        length(rows({KEY:?}))"
    );
    let code = tinylinks_core::parse(&source).unwrap().script().code().clone();
    let (loaded, rows) = (Arc::new(Loaded::checked(code, "", "")), Counting::default());
    let mut script = Script::new(Held::Shared(loaded), Arc::new(rows.clone()));
    script.budget = Budget::default().bytes(2 * ROWS);
    assert_eq!(script.run(Entry::Main, None).unwrap().value.to_string(), ROWS.to_string());
    assert_eq!(rows.0.load(Relaxed), 0);
}
