//! Query parameters that others add to a link as it is passed around. No token is bound to them.

/// Every release has left these out.
pub(super) fn was_always_ignored(name: &[u8]) -> bool {
    name.starts_with(b"utm_") || name == b"fbclid" || name == b"gclid"
}

/// Only names that no application would choose for itself, so not `ref` or `source`.
/// A name that is added here needs a `Reading` without it, for the tokens that were bound to it.
const COMMON: [&str; 36] = [
    "__hsfp",
    "__hssc",
    "__hstc",
    "_ga",
    "_gl",
    "_hsenc",
    "_hsmi",
    "_kx",
    "_openstat",
    "dclid",
    "epik",
    "gad_campaignid",
    "gad_source",
    "gbraid",
    "gclsrc",
    "hsCtaTracking",
    "igsh",
    "igshid",
    "li_fat_id",
    "mc_cid",
    "mc_eid",
    "mkt_tok",
    "ml_subscriber",
    "ml_subscriber_hash",
    "msclkid",
    "oly_anon_id",
    "oly_enc_id",
    "rdt_cid",
    "srsltid",
    "ttclid",
    "twclid",
    "vero_conv",
    "vero_id",
    "wbraid",
    "yclid",
    "ysclid",
];

/// `added` holds the application's own names, where a final `*` stands for any ending.
pub(super) fn is_ignored(name: &[u8], added: &[String]) -> bool {
    let matches = |pattern: &String| match pattern.strip_suffix('*') {
        Some(start) => name.starts_with(start.as_bytes()),
        None => name == pattern.as_bytes(),
    };
    was_always_ignored(name)
        || COMMON.iter().any(|common| name == common.as_bytes())
        || added.iter().any(matches)
}
