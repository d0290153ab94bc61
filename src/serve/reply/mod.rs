//! What is sent back: pages with their links sealed, redirects, files and failures.

mod download;
mod failed;
mod file;
mod headers;
mod libraries;
mod logout;
mod notice;
mod problem;
mod render;
mod responses;
mod targets;

pub(super) use failed::failed;
pub(super) use headers::takes_cookies;
pub(super) use libraries::suit_library;
pub(super) use logout::{clear_after_logout, clear_again};
pub(super) use notice::fetched_notice;
pub(super) use render::{Content, render};
pub(super) use responses::{prefetch_refused, redirect, unstored};
