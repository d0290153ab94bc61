//! Writes the links and forms of a page that is being served.

use std::cell::LazyCell;

use http::request::Parts;
use tinylinks_core::__private::{Fault, Meter, Script, TOKEN_FIELD, Target, Targets, escape};

use crate::serve::failure::Failure;
use crate::serve::request::{Address, is_navigation};
use crate::serve::settings::Settings;
use crate::serve::token::Sealer;

pub(super) struct SealedTargets<'s, 'a, F> {
    settings: &'a Settings,
    script: &'a Script,
    address: &'a Address<'a>,
    is_navigation: bool,
    sealer: &'s mut LazyCell<Sealer<'a>, F>,
    /// Made for the first link.
    prefix: Option<String>,
    meter: Meter,
}

impl<'s, 'a, F: FnOnce() -> Sealer<'a>> SealedTargets<'s, 'a, F> {
    /// Sealing one token takes about as long as this many steps.
    const STEPS: usize = 100;

    pub fn new(
        settings: &'a Settings,
        script: &'a Script,
        request: &Parts,
        address: &'a Address,
        sealer: &'s mut LazyCell<Sealer<'a>, F>,
        meter: Meter,
    ) -> Self {
        let is_navigation = is_navigation(&request.headers);
        SealedTargets { settings, script, address, is_navigation, sealer, prefix: None, meter }
    }

    fn write_url(&mut self, target: &Target, out: &mut String) -> Result<(), Fault> {
        self.meter.work(Self::STEPS + self.address.link_prefix_length())?;
        self.meter.allocate(self.address.link_prefix_length())?;
        if target.is_form() {
            escape(&self.address.action(), out);
            return Ok(());
        }
        escape(self.prefix.get_or_insert_with(|| self.address.link_prefix()), out);
        self.write_token(target, out)
    }

    /// The URL of a link, for a header.
    pub fn location(&mut self, link: &Target) -> Result<String, Failure> {
        let mut url = self.address.link_prefix();
        self.write_token(link, &mut url).map_err(|fault| self.blame(link, fault))?;
        Ok(url)
    }

    fn write_token(&mut self, target: &Target, out: &mut String) -> Result<(), Fault> {
        let length = self.address.link_length() + self.sealer.seal(target, &mut self.meter, out)?;
        let limit = self.settings.max_url;
        if length > limit { Err(Fault::LinkTooLong { length, limit }) } else { Ok(()) }
    }

    fn write_field(&mut self, form: &Target, out: &mut String) -> Result<(), Fault> {
        out.extend(["<input type=\"hidden\" name=\"", TOKEN_FIELD, "\" value=\""]);
        let (length, limit) =
            (self.sealer.seal(form, &mut self.meter, out)?, self.settings.max_body);
        let end_of_token = out.len();
        out.push_str("\">");
        // After Back, a browser puts what was typed and ticked into the form whose first fields have
        // the same names, also in a page that it has fetched anew. This name keeps it to the very
        // page that it was typed in. A disabled field is not sent.
        if self.is_navigation && !self.script.labels(form).is_empty() {
            out.extend(["<input type=\"hidden\" disabled name=\"", TOKEN_FIELD]);
            out.extend_from_within(end_of_token - 8..end_of_token);
            out.push_str("\">");
        }
        // It could never be posted back.
        if length > limit { Err(Fault::FormTooLarge { length, limit }) } else { Ok(()) }
    }

    /// A visitor chooses the URL, so what its length brings about is not the program's fault.
    fn blame(&self, target: &Target, fault: Fault) -> Failure {
        let (address, limit) = (self.address.length(), self.settings.max_url);
        let query = address - self.address.path.len();
        let fits_without_query =
            matches!(fault, Fault::LinkTooLong { length, .. } if length - query <= limit);
        // Each target repeats a long URL, and its token may have captured it too.
        if fits_without_query || address > limit / 4 {
            return Failure::UrlTooLong;
        }
        self.script.fault_in(target, fault).into()
    }
}

impl<'a, F: FnOnce() -> Sealer<'a>> Targets for SealedTargets<'_, 'a, F> {
    type Error = Failure;

    fn url(&mut self, target: Target, out: &mut String) -> Result<(), Failure> {
        self.write_url(&target, out).map_err(|fault| self.blame(&target, fault))
    }

    fn hidden_field(&mut self, form: Target, out: &mut String) -> Result<(), Failure> {
        self.write_field(&form, out).map_err(|fault| self.blame(&form, fault))
    }
}
