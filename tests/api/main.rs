//! Methods, JSON, headers and files, with and without a server.

mod client;
mod files;
mod headers;
mod json_out;
