//! The same table as in [`table`](crate::table), from rows that are structs.

use std::sync::Arc;

#[derive(Clone, serde::Serialize)]
pub struct Item {
    pub id: i64,
    pub name: String,
}

pub type Rows = Vec<Item>;

pub fn rows(count: usize) -> Arc<Rows> {
    let rows = crate::table::rows(count);
    Arc::new(rows.iter().cloned().map(|(id, name)| Item { id, name }).collect())
}

pub fn tinylinks(rows: Arc<Rows>) -> impl Fn() -> String {
    let program = tinylinks::tinylinks! {
        extern struct Item { id: int, name: string }
        extern fun rows() -> [Item] { rows.to_vec() }
        <table>{for (item <- rows()) { <tr><td>{item.id}</td><td>{item.name}</td></tr> }}</table>
    };
    move || program.run().unwrap().into_value().into_string()
}

pub fn tinylinks_shared(rows: Arc<Rows>) -> impl Fn() -> String {
    let program = tinylinks::tinylinks! {
        extern struct Item { id: int, name: string }
        extern fun rows() -> Arc<Vec<Item>> { rows.clone() }
        <table>{for (item <- rows()) { <tr><td>{item.id}</td><td>{item.name}</td></tr> }}</table>
    };
    move || program.run().unwrap().into_value().into_string()
}

pub fn tinylinks_busy(rows: Arc<Rows>) -> impl Fn() -> String {
    let program = tinylinks::tinylinks! {
        extern struct Item { id: int, name: string }
        extern fun rows() -> [Item] { rows.to_vec() }
        <table>{for (item <- rows()) {
            <tr class={if item.id % 2 == 0 { "even" } else { "odd" }}><td>{item.id}</td><td>{item.name}</td></tr>
        }}</table>
    };
    move || program.run().unwrap().into_value().into_string()
}

pub fn maud_busy(rows: Arc<Rows>) -> impl Fn() -> String {
    let markup = |rows: Rows| {
        maud::html! { table { @for item in &rows {
            tr class=(if item.id % 2 == 0 { "even" } else { "odd" }) { td { (item.id) } td { (item.name) } }
        } } }
    };
    move || markup(rows.to_vec()).into_string()
}

pub fn maud_markup(rows: &[Item]) -> maud::Markup {
    maud::html! { table { @for item in rows { tr { td { (item.id) } td { (item.name) } } } } }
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
        source = "<table>{% for item in rows %}<tr><td>{{ item.id }}</td><td>{{ item.name }}</td></tr>{% endfor %}</table>"
    )]
    struct Table {
        rows: Rows,
    }
    move || askama::Template::render(&Table { rows: rows.to_vec() }).unwrap()
}

pub fn sailfish(rows: Arc<Rows>) -> impl Fn() -> String {
    #[derive(sailfish::TemplateSimple)]
    #[template(path = "structs.stpl")]
    struct Table {
        rows: Rows,
    }
    move || sailfish::TemplateSimple::render_once(Table { rows: rows.to_vec() }).unwrap()
}

pub fn minijinja(rows: Arc<Rows>) -> impl Fn() -> String {
    let mut environment = minijinja::Environment::new();
    let source = "<table>{% for item in rows %}<tr><td>{{ item.id }}</td><td>{{ item.name }}</td></tr>{% endfor %}</table>";
    environment.add_template("table.html", source).unwrap();
    move || {
        let rows = minijinja::value::Serde(rows.to_vec());
        environment
            .get_template("table.html")
            .unwrap()
            .render(minijinja::context! { rows })
            .unwrap()
    }
}
