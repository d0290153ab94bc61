//! Links and forms for htmx, with no server.

use tinylinks::{Page, Program, tinylinks};

fn site() -> Program<Page> {
    tinylinks! {
        #[route("/")]
        fun index() {
            var save = form([note], <p>"Saved " {note}</p>);
            <main>
                <div hx-get={href(<p>"Rest"</p>)}><div>"Load"</div> " more"</div> "Not its text"
                <img hx-get={href(<p>"Large"</p>)}/>
                <form hx-post={save}><input name="note"/> "Save"</form>
            </main>
        }
    }
}

#[test]
fn a_page_has_them_among_its_links_and_forms() {
    let page = site().visit("/").unwrap();
    let (links, forms) = (page.links(), page.forms());
    assert_eq!(Vec::from_iter(links.iter().map(|link| link.text())), ["Load more", ""]);
    assert_eq!(links[1].follow().unwrap().to_string(), "<p>Large</p>");
    assert_eq!(Vec::from_iter(forms.iter().map(|form| form.text())), ["Save"]);
    assert_eq!(forms[0].submit(&[("note", "tea")]).unwrap().to_string(), "<p>Saved tea</p>");
}

#[test]
fn the_map_draws_them_as_any_others() {
    let plain = tinylinks! {
        #[route("/")]
        fun index() {
            var save = form([note], <p>{note}</p>);
            <main><a href={href(<p/>)}/> <a href={href(<i/>)}/> <form action={save}><input name="note"/></form></main>
        }
    };
    assert!(plain.map().contains("route-index ==> form-index"));
    assert_eq!(site().map(), plain.map());
}
