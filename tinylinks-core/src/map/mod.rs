//! The map: a Mermaid flowchart of a program, drawn on demand from its core terms.
//!
//! It may show more than can happen, never less. Its text is sorted and has only names in it, so
//! that it can be kept as a snapshot.
//!
//! | part | job |
//! |---|---|
//! | [`marks`], [`places`] | A name for each function that other code does not change |
//! | [`policy`] | The guards, the predicates, and where events are written |
//! | [`exceptions`] | The externs that no right guards |
//! | [`node`], [`arrows`] | The arrows, and which of them would only crowd the picture |
//! | [`chart`], [`mermaid`] | The text, and how a program's own words are kept from being syntax |

mod arrows;
mod chart;
mod exceptions;
mod marks;
mod mermaid;
mod node;
mod places;
mod policy;

use crate::code::Code;
use crate::flow::{NoRows, Reach, entrances};
use places::Places;
use policy::Policy;

/// What the map calls each function, as in `form remove in person_row`. Source text is run with no names.
pub(crate) fn names(code: &Code) -> Vec<String> {
    if code.map_names.captions.is_empty() {
        return Vec::new();
    }
    let places = Places::of(code);
    (0..code.functions.len()).map(|id| mermaid::unescaped(&places.place(id.into()).words)).collect()
}

/// The text of the map. `code` has been accepted, and has its map_names.
pub fn draw_map(code: &Code) -> String {
    let places = Places::of(code);
    let policy = Policy::of(code, &places);
    let entrances = Vec::from_iter(entrances(code).map(|entrance| places.node(entrance)));
    let reach = Reach::of(code, &NoRows);
    let arrows = arrows::of(&places, &policy, reach.as_ref());
    chart::text(&entrances, &arrows, &policy, exceptions::lines(code, &places, reach.as_ref()))
}
