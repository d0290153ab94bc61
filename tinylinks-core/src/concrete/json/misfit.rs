//! The words for JSON that does not fit: where it is, and what it must be. They come from the type alone.

use std::fmt::Write;

use crate::code::JsonType;

/// One step of the way to a value.
pub(super) enum Part<'a> {
    Key(&'a str),
    Index(usize),
}

pub(super) fn written(mut place: String, part: &Part) -> String {
    // Writing to a `String` cannot fail.
    let _ = match part {
        Part::Key(key) => write!(place, ".{key}"),
        Part::Index(index) => write!(place, "[{index}]"),
    };
    place
}

pub(super) fn described(of: &JsonType) -> String {
    match of {
        JsonType::Unit | JsonType::Option(_) => "null".to_owned(),
        JsonType::Bool => "true or false".to_owned(),
        JsonType::Int { min, max } => format!("a whole number from {min} to {max}"),
        JsonType::String => "a string".to_owned(),
        JsonType::Text { name, .. } => format!("a string that is a valid {name}"),
        JsonType::List(_) => "an array".to_owned(),
        JsonType::Tuple(fields) => format!("an array of {} items", fields.len()),
        JsonType::Record { .. } => "an object".to_owned(),
        JsonType::Enum(variants) => {
            let names = Vec::from_iter(variants.iter().map(|variant| variant.name.as_str()));
            format!(
                "one of {}, as a string, or as the only key of an object if it has fields",
                names.join(", ")
            )
        }
    }
}
