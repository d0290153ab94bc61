//! Routes, their paths, `url`, and what a browser gives to a route or a form.

mod body;
mod inputs;
mod paths;
mod routes;
mod url;
