//! Rows from Rust to an escaped HTML table.
//!
//! Each engine fetches its own copy of the rows, as it would from a database, and pays for that.
//! Those that are `shared` or `borrowing` read rows that are cached, and copy nothing.

use std::sync::Arc;

pub type Rows = Vec<(i64, String)>;

/// Names are 12 to 33 bytes long, and one in four needs escaping.
pub fn rows(count: usize) -> Arc<Rows> {
    let names =
        ["Green tea no.", "Tea & <cake> no.", "A large jar of marmalade, no.", "Oat cake no"];
    Arc::new(
        (0..count)
            .map(|index| (index as i64 * 37, format!("{}{index}", names[index % 4])))
            .collect(),
    )
}

pub fn tinylinks(rows: Arc<Rows>) -> impl Fn() -> String {
    let program = tinylinks::tinylinks! {
        extern fun rows() -> [(int, string)] = move || rows.to_vec();
        <table>{for ((id, name) <- rows()) { <tr><td>{id}</td><td>{name}</td></tr> }}</table>
    };
    move || program.run().unwrap().into_value().into_string()
}

pub fn tinylinks_shared(rows: Arc<Rows>) -> impl Fn() -> String {
    let program = tinylinks::tinylinks! {
        extern fun rows() -> Arc<Vec<(int, string)>> { rows.clone() }
        <table>{for ((id, name) <- rows()) { <tr><td>{id}</td><td>{name}</td></tr> }}</table>
    };
    move || program.run().unwrap().into_value().into_string()
}

/// Each row also chooses its class.
pub fn tinylinks_busy(rows: Arc<Rows>) -> impl Fn() -> String {
    let program = tinylinks::tinylinks! {
        extern fun rows() -> [(int, string)] { rows.to_vec() }
        <table>{for ((id, name) <- rows()) {
            <tr class={if id % 2 == 0 { "even" } else { "odd" }}><td>{id}</td><td>{name}</td></tr>
        }}</table>
    };
    move || program.run().unwrap().into_value().into_string()
}

pub fn maud_busy(rows: Arc<Rows>) -> impl Fn() -> String {
    let markup = |rows: Rows| {
        maud::html! { table { @for (id, name) in &rows {
            tr class=(if id % 2 == 0 { "even" } else { "odd" }) { td { (id) } td { (name) } }
        } } }
    };
    move || markup(rows.to_vec()).into_string()
}

pub fn maud_markup(rows: &[(i64, String)]) -> maud::Markup {
    maud::html! { table { @for (id, name) in rows { tr { td { (id) } td { (name) } } } } }
}

pub fn maud(rows: Arc<Rows>) -> impl Fn() -> String {
    move || maud_markup(&rows.to_vec()).into_string()
}

pub fn maud_borrowing(rows: Arc<Rows>) -> impl Fn() -> String {
    move || maud_markup(&rows).into_string()
}

pub fn askama(rows: Arc<Rows>) -> impl Fn() -> String {
    #[derive(askama::Template)]
    #[template(
        ext = "html",
        source = "<table>{% for (id, name) in rows %}<tr><td>{{ id }}</td><td>{{ name }}</td></tr>{% endfor %}</table>"
    )]
    struct Table {
        rows: Rows,
    }
    move || askama::Template::render(&Table { rows: rows.to_vec() }).unwrap()
}

pub fn sailfish(rows: Arc<Rows>) -> impl Fn() -> String {
    #[derive(sailfish::TemplateSimple)]
    #[template(path = "table.stpl")]
    struct Table {
        rows: Rows,
    }
    move || sailfish::TemplateSimple::render_once(Table { rows: rows.to_vec() }).unwrap()
}

pub fn minijinja(rows: Arc<Rows>) -> impl Fn() -> String {
    let mut environment = minijinja::Environment::new();
    let source = "<table>{% for id, name in rows %}<tr><td>{{ id }}</td><td>{{ name }}</td></tr>{% endfor %}</table>";
    environment.add_template("table.html", source).unwrap();
    move || {
        environment
            .get_template("table.html")
            .unwrap()
            .render(minijinja::context! { rows => rows.to_vec() })
            .unwrap()
    }
}
