//! Sealed links and forms, through `Server::answer` and through axum.

mod abandoned;
mod addresses;
mod axum_routes;
mod bodies;
mod client;
mod cookies;
mod flows;
mod forms;
#[path = "../support/generator/mod.rs"]
#[expect(dead_code, reason = "nothing is shrunk here")]
mod generator;
mod lasting;
#[path = "../support/log.rs"]
mod log;
mod logins;
mod logs;
#[path = "../support/markup.rs"]
mod markup;
mod refusals;
mod replies;
mod rights;
mod survey;
mod uploads;
