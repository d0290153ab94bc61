//! A module in a file of its own, with a handle, a struct and a route.

use std::sync::Arc;

pub struct Room {
    pub name: String,
    pub is_open: bool,
}

web::module! { policy {
    predicate Open(room: usize) per request;

    extern use rooms: Arc<[Room]>;
    extern struct Room { name: string, is_open: bool }
    #[unguarded("anyone may see the rooms")]
    extern fun rooms() -> Arc<[Room]> { rooms.clone() }
    #[only(must_be_open)]
    extern fun is_open(room: usize) -> bool { rooms.get(room).is_some_and(|room| room.is_open) }

    fun must_be_open(room) {
        if !is_open(room) { abort(403, <p>"Closed"</p>) }
        event Open(room);
    }

    #[route("/")]
    fun home() { <ul>{for (room <- rooms()) { <li>{room.name}</li> }}</ul> }
} }
