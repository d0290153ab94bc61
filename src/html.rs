//! Markup that Rust gives to a program.

/// What an extern that is declared to give `xml` returns. It is the one way past escaping.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Html(pub(crate) String);

impl Html {
    /// Vouches for `html`: it goes into pages just as it is.
    ///
    /// Whatever a user can influence must have been escaped or sanitised first.
    pub fn trusted(html: impl Into<String>) -> Html {
        Html(html.into())
    }
}

#[cfg(feature = "maud")]
impl From<maud::Markup> for Html {
    fn from(markup: maud::Markup) -> Html {
        Html(markup.0)
    }
}

/// What is safe as the `xml` of an extern.
#[diagnostic::on_unimplemented(
    message = "this extern gives `{Self}`, but is declared to give `xml`",
    label = "expected `tinylinks::Html`, or maud's `Markup` with the feature `maud`",
    note = "declare it `string` to have it escaped, or vouch for it with `Html::trusted`"
)]
pub trait Trusted {
    fn into_html(self) -> Html;
}

#[diagnostic::do_not_recommend]
impl<T: Into<Html>> Trusted for T {
    fn into_html(self) -> Html {
        self.into()
    }
}

/// The value of an extern that is declared to give `xml`.
pub fn trusted(markup: impl Trusted) -> Html {
    markup.into_html()
}
