//! Markup: what becomes of attributes, text and nesting once a browser has parsed the page.

mod attributes;
mod escaping;
mod nesting;
