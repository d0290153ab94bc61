//! A value under a key that the type does not have. It is only searched for a repeated key, since
//! two readers of such JSON can disagree on what it says.

use std::collections::BTreeSet;
use std::fmt;

use serde_core::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

pub(super) struct Ignored;

impl<'de> Deserialize<'de> for Ignored {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Ignored, D::Error> {
        json.deserialize_any(Ignored)
    }
}

macro_rules! any {
    ($($visit:ident($($of:ty)?)),*) => {$(
        fn $visit<E>(self $(, _: $of)?) -> Result<Ignored, E> {
            Ok(Ignored)
        }
    )*};
}

impl<'de> Visitor<'de> for Ignored {
    type Value = Ignored;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("anything")
    }

    any!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str)
    );

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Ignored, A::Error> {
        while let Some(Ignored) = items.next_element()? {}
        Ok(Ignored)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Ignored, A::Error> {
        let mut keys = BTreeSet::<String>::new();
        while let Some((key, Ignored)) = entries.next_entry()? {
            if !keys.insert(key) {
                return Err(Error::custom("a key is repeated"));
            }
        }
        Ok(Ignored)
    }
}
