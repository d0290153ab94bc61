//! Routes, their paths, and `url`.

mod paths;
mod routes;
mod url;
