//! What each type of field makes of a text: the HTML standard's "value sanitization".

use std::ops::RangeInclusive;

use scraper::ElementRef;

use super::document::{has, keyword};

#[derive(Clone, Copy, Debug)]
pub(super) enum TextKind {
    /// A `<textarea>`.
    Lines,
    Line,
    /// A URL or an e-mail address.
    Address,
    Addresses,
    Number,
    /// With no step, any number in it will do. `base` is one of the steps.
    Range {
        min: f64,
        max: f64,
        step: Option<f64>,
        base: f64,
    },
    Color,
    Date,
    Month,
    Week,
    Time,
    DateAndTime,
}

impl TextKind {
    pub fn of(input: ElementRef) -> TextKind {
        let stated = |attribute| input.attr(attribute).and_then(number);
        match &*keyword(input, "type") {
            "email" if has(input, "multiple") => TextKind::Addresses,
            "email" | "url" => TextKind::Address,
            "number" => TextKind::Number,
            "range" => {
                let min = stated("min").unwrap_or(0.0);
                let step = stated("step").filter(|&step| step > 0.0).unwrap_or(1.0);
                TextKind::Range {
                    min,
                    max: stated("max").unwrap_or(100.0).max(min),
                    step: (keyword(input, "step") != "any").then_some(step),
                    base: stated("min").or(stated("value")).unwrap_or(0.0),
                }
            }
            "color" => TextKind::Color,
            "date" => TextKind::Date,
            "month" => TextKind::Month,
            "week" => TextKind::Week,
            "time" => TextKind::Time,
            "datetime-local" => TextKind::DateAndTime,
            _ => TextKind::Line,
        }
    }

    /// `None` if such a field cannot hold `text`, even spelled another way.
    pub fn typed(self, text: &str) -> Option<String> {
        let value = self.sanitize(text);
        let fits = match self {
            TextKind::Lines => true,
            TextKind::Line | TextKind::Address | TextKind::Addresses => {
                !text.contains(['\r', '\n'])
            }
            TextKind::Range { .. } => number(&value) == number(text),
            TextKind::Color => value.eq_ignore_ascii_case(text),
            _ => value.is_empty() == text.is_empty(),
        };
        fits.then_some(value)
    }

    pub fn sanitize(self, text: &str) -> String {
        let line = || text.replace(['\r', '\n'], "");
        let kept_if = |is_valid: bool| if is_valid { text.to_owned() } else { String::new() };
        match self {
            TextKind::Lines => text.to_owned(),
            TextKind::Line => line(),
            TextKind::Address => line().trim_ascii().to_owned(),
            TextKind::Addresses => {
                line().split(',').map(str::trim_ascii).collect::<Vec<_>>().join(",")
            }
            TextKind::Number => kept_if(number(text).is_some()),
            TextKind::Range { min, max, step, base } => {
                let value = number(text).unwrap_or(min.midpoint(max)).clamp(min, max);
                step.map_or(value, |step| nearest_step(value, base, step, min..=max)).to_string()
            }
            TextKind::Color => color(text).unwrap_or("#000000".into()),
            TextKind::Date => kept_if(date(text).is_some()),
            TextKind::Month => kept_if(month(text).is_some()),
            TextKind::Week => kept_if(week(text).is_some()),
            TextKind::Time => kept_if(shortest_time(text).is_some()),
            TextKind::DateAndTime => date_and_time(text).unwrap_or_default(),
        }
    }
}

/// Rust also reads `+1`, `1.` and `inf`, which HTML does not.
fn number(text: &str) -> Option<f64> {
    let is_loose = text.starts_with('+') || text.split(['e', 'E']).any(|part| part.ends_with('.'));
    text.parse().ok().filter(|number: &f64| number.is_finite() && !is_loose)
}

fn nearest_step(value: f64, base: f64, step: f64, range: RangeInclusive<f64>) -> f64 {
    // Browsers count in decimal, where three steps of 0.1 are 0.3.
    let decimal = |number: f64| format!("{number:.14e}").parse().unwrap_or(number);
    let steps = (decimal((value - base) / step) + 0.5).floor();
    let near = [steps, steps - 1.0, steps + 1.0].map(|steps| decimal(base + steps * step));
    near.into_iter().find(|near| range.contains(near)).unwrap_or(value)
}

fn color(text: &str) -> Option<String> {
    let hex = text.strip_prefix('#').filter(|hex| hex.bytes().all(|c| c.is_ascii_hexdigit()))?;
    let hex = match hex.len() {
        3 => hex.chars().flat_map(|digit| [digit; 2]).collect(),
        6 => hex.to_owned(),
        _ => return None,
    };
    Some(format!("#{}", hex.to_ascii_lowercase()))
}

fn digits(text: &str, length: RangeInclusive<usize>, range: RangeInclusive<u32>) -> Option<u32> {
    let is_digits = length.contains(&text.len()) && text.bytes().all(|c| c.is_ascii_digit());
    text.parse().ok().filter(|number| is_digits && range.contains(number))
}

fn year(text: &str) -> Option<u32> {
    digits(text, 4..=6, 1..=275_760)
}

fn month(text: &str) -> Option<(u32, u32)> {
    let (first, second) = text.split_once('-')?;
    Some((year(first)?, digits(second, 2..=2, 1..=12)?))
}

fn leap_days_until(year: u32) -> u32 {
    year / 4 - year / 100 + year / 400
}

/// Gives the day of the month.
fn date(text: &str) -> Option<u32> {
    let (first, day) = text.rsplit_once('-')?;
    let days = match month(first)? {
        (year, 2) => 28 + leap_days_until(year) - leap_days_until(year - 1),
        (_, 4 | 6 | 9 | 11) => 30,
        _ => 31,
    };
    digits(day, 2..=2, 1..=days)
}

fn week(text: &str) -> Option<u32> {
    let (first, week) = text.split_once("-W")?;
    let (year, last_weekday) = (year(first)?, |year| (year + leap_days_until(year)) % 7);
    // A year has a 53rd week if it starts or ends on a Thursday.
    let is_long = last_weekday(year) == 4 || last_weekday(year - 1) == 3;
    digits(week, 2..=2, 1..=52 + u32::from(is_long))
}

/// Without the seconds or their fraction, where those are zero.
fn shortest_time(text: &str) -> Option<&str> {
    let (hour, rest) = text.split_once(':')?;
    let (minute, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let (second, fraction) = seconds.split_once('.').unwrap_or((seconds, "0"));
    digits(hour, 2..=2, 0..=23).and(digits(minute, 2..=2, 0..=59))?;
    Some(match (digits(second, 2..=2, 0..=59)?, digits(fraction, 1..=3, 0..=999)?) {
        (0, 0) => &text[.."hh:mm".len()],
        (_, 0) => &text[.."hh:mm:ss".len()],
        _ => text.trim_end_matches('0'),
    })
}

fn date_and_time(text: &str) -> Option<String> {
    let (day, time) = text.split_once(['T', ' '])?;
    date(day).and(Some(format!("{day}T{}", shortest_time(time)?)))
}
