#![allow(dead_code, unused_variables)]

struct BoardId(i64);
struct Slug(String);
struct Card {
    id: i64,
    board_id: i64,
}

fn main() {
    let _ = tinylinks::tinylinks! {
        #![deny(unguarded)]
        extern struct BoardId(int);
        extern struct Slug(string);
        extern struct Card { id: int, board_id: int }
        predicate Posted() per form;
        predicate MayEdit(card: int) per request;
        predicate MayRead(project: Slug) per request;

        extern fun shift(card: int, to: BoardId) requires MayEdit(card) {}
        extern fun copy(from: Slug, to: Slug) requires MayRead(from) {}
        extern fun body(project: Slug, card: int) requires MayRead(project) {}
        extern fun save(cards: [Card]) requires for (card <- cards) MayEdit(card.id) {}
        extern fun assign(card: int, user: int) requires Posted(), MayEdit(card) {}
    };
}
