//! A page in a maud or askama layout. These tests are here because this is where those crates are built.

use askama::Template;
use tinylinks::Page;

fn page() -> Page {
    tinylinks::tinylinks! { <p>"a < b"</p> }.run().unwrap().into_value()
}

#[test]
fn maud_takes_a_page_as_markup() {
    assert_eq!(maud::html! { main { (page()) } }.into_string(), "<main><p>a &lt; b</p></main>");
}

#[test]
fn askama_takes_a_page_as_markup() {
    #[derive(Template)]
    #[template(ext = "html", source = "<main>{{ page }}</main>")]
    struct Layout<'a> {
        page: &'a Page,
    }
    assert_eq!(Layout { page: &page() }.render().unwrap(), "<main><p>a &lt; b</p></main>");
}
