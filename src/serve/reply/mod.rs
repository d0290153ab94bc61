//! What is sent back: pages with their links sealed, redirects, downloads and failures.

mod download;
mod failed;
mod render;
mod responses;
mod targets;

pub(super) use failed::failed;
pub(super) use render::{Content, render};
pub(super) use responses::{prefetch_refused, redirect, unstored};
