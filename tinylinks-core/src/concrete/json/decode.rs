//! `#[json]`: from text straight to a value of the parameter's type, or to the place that does not fit.
//!
//! The checker has proved the route for all values of that type. So no other may get in.

use std::collections::BTreeSet;
use std::fmt;

use serde_core::de::{
    DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use super::ignored::Ignored;
use super::misfit::{Part, described, written};
use super::syntax::well_formed;
use crate::code::{Body, Code, JsonField, JsonType, JsonVariant};
use crate::concrete::budget::Meter;
use crate::concrete::failure::Fault;
use crate::concrete::http::Refusal;
use crate::concrete::values::{Fields, Record, Value, Variant};

/// Gives a string to the extern of this number, which parses an `extern type`.
type Parse<'a> = &'a dyn Fn(usize, Value, &mut Meter) -> Result<Option<Value>, Fault>;

pub(crate) fn decode(
    bytes: &[u8],
    body: &Body,
    code: &Code,
    parse: Parse,
    meter: &mut Meter,
) -> Result<Result<Value, Refusal>, Fault> {
    meter.work(bytes.len() / 4)?;
    let text = match well_formed(bytes) {
        Ok(text) => text,
        Err(reason) => return Ok(Err(Refusal::BadJson(reason))),
    };
    let mut decoder =
        Decoder { types: &body.json, code, parse, meter, place: Vec::new(), stop: None };
    match (
        decoder.wanting(0).deserialize(&mut serde_json::Deserializer::from_str(text)),
        decoder.stop,
    ) {
        (Ok(value), _) => Ok(Ok(value)),
        (_, Some(Stop::Fault(fault))) => Err(fault),
        (_, Some(Stop::Unfit(reason))) => {
            let place = decoder.place.iter().fold(body.name.to_string(), written);
            Ok(Err(Refusal::UnfitJson { place, reason }))
        }
        (_, None) => unreachable!("each value that fails says why"),
    }
}

struct Decoder<'a> {
    types: &'a [JsonType],
    code: &'a Code,
    parse: Parse<'a>,
    meter: &'a mut Meter,
    /// The way to the value that is being read. An error leaves it as it is.
    place: Vec<Part<'a>>,
    /// An error of serde's holds only text, so the first cause is kept here.
    stop: Option<Stop>,
}

enum Stop {
    Unfit(String),
    Fault(Fault),
}

impl<'a> Decoder<'a> {
    /// Options are taken off here, so that only brackets make the decoder recurse.
    fn wanting(&mut self, of: usize) -> Wanted<'_, 'a> {
        let (mut of, mut options) = (&self.types[of], 0);
        while let JsonType::Option(inner) = of {
            (of, options) = (&self.types[*inner], options + 1);
        }
        Wanted { decoder: self, of, options }
    }

    fn stop<E: Error>(&mut self, stop: Stop) -> E {
        self.stop.get_or_insert(stop);
        E::custom("")
    }

    fn unfit<E: Error>(&mut self, reason: &str) -> E {
        self.stop(Stop::Unfit(reason.to_owned()))
    }

    fn paying<T, E: Error>(
        &mut self,
        work: impl FnOnce(&mut Meter) -> Result<T, Fault>,
    ) -> Result<T, E> {
        work(self.meter).map_err(|fault| self.stop(Stop::Fault(fault)))
    }

    fn inside<T, E>(
        &mut self,
        part: Part<'a>,
        read: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        self.place.push(part);
        read(self).inspect(|_| _ = self.place.pop())
    }

    /// Reads as many as there are `types`, or fewer.
    fn items<'de, A: SeqAccess<'de>>(
        &mut self,
        types: impl Iterator<Item = usize>,
        array: &mut A,
    ) -> Result<Vec<Value>, A::Error> {
        let mut items = Vec::new();
        for of in types {
            let next = |decoder: &mut Self| array.next_element_seed(decoder.wanting(of));
            let Some(item) = self.inside(Part::Index(items.len()), next)? else { break };
            items.push(item);
        }
        Ok(items)
    }

    fn fields<'de, A: MapAccess<'de>>(
        &mut self,
        fields: &'a [JsonField],
        mut object: A,
    ) -> Result<Fields, A::Error> {
        self.paying(|meter| meter.allocate_values(fields.len()))?;
        let (mut values, mut others) = (vec![None; fields.len()], BTreeSet::new());
        while let Some(key) = object.next_key::<String>()? {
            let Ok(index) = fields.binary_search_by(|field| field.name.as_str().cmp(&key)) else {
                // Such a key is the sender's text, so no place names it.
                if !others.insert(key) || object.next_value::<Ignored>().is_err() {
                    return Err(self.unfit(
                        "repeats a key, or has a number or an escape that is out of range",
                    ));
                }
                continue;
            };
            let JsonField { name, of } = &fields[index];
            values[index] = Some(self.inside(Part::Key(name), |decoder| match values[index] {
                Some(_) => Err(decoder.unfit("is there twice")),
                None => object.next_value_seed(decoder.wanting(*of)),
            })?);
        }
        for (JsonField { name, of }, value) in fields.iter().zip(&values) {
            if value.is_none() && !matches!(self.types[*of], JsonType::Option(_)) {
                return self.inside(Part::Key(name), |decoder| Err(decoder.unfit("is missing")));
            }
        }
        Ok(Fields::collect(values.into_iter().map(|value| value.unwrap_or(Value::option(None)))))
    }

    /// `None` unless `object` has one key, which names a variant.
    fn variant<'de, A: MapAccess<'de>>(
        &mut self,
        variants: &'a [JsonVariant],
        mut object: A,
    ) -> Result<Option<Value>, A::Error> {
        let key = object.next_key::<String>()?;
        let Some(variant) = variants.iter().find(|each| key.as_deref() == Some(&each.name)) else {
            return Ok(None);
        };
        let read = |decoder: &mut Self| object.next_value_seed(decoder.wanting(variant.holds));
        let held = self.inside(Part::Key(&variant.name), read)?;
        let tag = self.code.tag(variant.tag.into());
        let fields = if tag.arity == 1 {
            [held].into()
        } else {
            Fields::collect(held.fields().iter().cloned())
        };
        let is_alone = object.next_key::<IgnoredAny>()?.is_none();
        Ok(is_alone.then(|| Value::Variant(Variant::new(tag, fields))))
    }
}

/// One value that is to be read.
struct Wanted<'d, 'a> {
    decoder: &'d mut Decoder<'a>,
    /// No option.
    of: &'a JsonType,
    /// How many are round it.
    options: usize,
}

impl Wanted<'_, '_> {
    /// `None` stands for what is not of the type.
    fn found<E: Error>(self, value: Option<Value>) -> Result<Value, E> {
        let value = value.ok_or_else(|| E::custom(""))?;
        self.decoder.paying(|meter| meter.allocate_values(1 + 2 * self.options))?;
        Ok((0..self.options).fold(value, |inner, _| Value::option(Some(inner))))
    }
}

impl<'de> DeserializeSeed<'de> for Wanted<'_, '_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Value, D::Error> {
        let Wanted { decoder, of, options } = self;
        json.deserialize_any(Wanted { decoder, of, options }).inspect_err(|_| {
            decoder.stop.get_or_insert_with(|| Stop::Unfit(format!("must be {}", described(of))));
        })
    }
}

impl<'de> Visitor<'de> for Wanted<'_, '_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&described(self.of))
    }

    fn visit_unit<E: Error>(self) -> Result<Value, E> {
        let value = match self.of {
            _ if self.options > 0 => Some(Value::option(None)),
            of => matches!(of, JsonType::Unit).then_some(Value::Unit),
        };
        Wanted { options: 0, ..self }.found(value)
    }

    fn visit_bool<E: Error>(self, truth: bool) -> Result<Value, E> {
        let fits = matches!(self.of, JsonType::Bool);
        self.found(fits.then_some(Value::Bool(truth)))
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Value, E> {
        let fits = matches!(*self.of, JsonType::Int { min, max } if (min..=max).contains(&number));
        self.found(fits.then_some(Value::Int(number)))
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Value, E> {
        self.visit_i64(number.try_into().map_err(E::custom)?)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Value, E> {
        self.decoder.paying(|meter| meter.allocate_text(text.len()))?;
        let (parse, code) = (self.decoder.parse, self.decoder.code);
        let value = match self.of {
            JsonType::String => Some(Value::Str(text.into())),
            JsonType::Text { reader, .. } => {
                self.decoder.paying(|meter| parse(*reader, Value::Str(text.into()), meter))?
            }
            JsonType::Enum(variants) => {
                let named = variants.iter().find(|variant| variant.name == text);
                let tag =
                    named.map(|variant| code.tag(variant.tag.into())).filter(|tag| tag.arity == 0);
                tag.map(|tag| Value::Variant(Variant::new(tag, [].into())))
            }
            _ => None,
        };
        self.found(value)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<Value, A::Error> {
        let value = match self.of {
            JsonType::List(item) => {
                Some(Value::List(self.decoder.items(std::iter::repeat(*item), &mut array)?.into()))
            }
            JsonType::Tuple(types) => {
                let items = self.decoder.items(types.iter().copied(), &mut array)?;
                let fits =
                    items.len() == types.len() && array.next_element::<IgnoredAny>()?.is_none();
                fits.then(|| Value::Tuple(Fields::collect(items.into_iter())))
            }
            _ => None,
        };
        self.found(value)
    }

    fn visit_map<A: MapAccess<'de>>(self, object: A) -> Result<Value, A::Error> {
        let value = match self.of {
            JsonType::Record { layout, fields } => {
                let fields = self.decoder.fields(fields, object)?;
                Some(Value::Record(Record::new(self.decoder.code.layout((*layout).into()), fields)))
            }
            JsonType::Enum(variants) => self.decoder.variant(variants, object)?,
            _ => None,
        };
        self.found(value)
    }
}
