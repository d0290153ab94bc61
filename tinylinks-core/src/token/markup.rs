//! The numbers of the marks and gaps in a page that a token holds.

use super::wire::wire;
#[cfg(feature = "run")]
use crate::concrete::values::GapKind;
use crate::html::Marker;

wire!(enum Marker {
    0 => DropsNewline, 1 => EnterForeign, 2 => EnterHtml, 3 => Leave,
    4 => EnterForm, 5 => LeaveForm, 6 => OverridesForm, 7 => Trusted,
});

#[cfg(feature = "run")]
wire!(enum GapKind { 0 => Page, 1 => Url, 2 => Token, 3 => RawText, 4 => Marker(marker) });
