//! Routes, replies and modules, with and without a server.

mod blog;
mod downloads;
mod htmx;
mod inputs;
mod jobs;
mod marks;
mod modules;
mod mounting;
mod unserved;
