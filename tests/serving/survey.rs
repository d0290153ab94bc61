//! A form with a label of each type, which tells a test what it got.

use std::sync::{Arc, Mutex};

use tinylinks::{File, Page, Program, tinylinks};

#[derive(Debug, Default, PartialEq)]
pub struct Answers {
    pub note: String,
    pub tags: Vec<String>,
    pub public: bool,
    pub photo: Option<File>,
    pub papers: Vec<File>,
}

#[derive(Clone, Default)]
pub struct Inbox(Arc<Mutex<Vec<Answers>>>);

impl Inbox {
    pub fn take(&self) -> Vec<Answers> {
        std::mem::take(&mut self.0.lock().unwrap())
    }
}

pub fn survey(inbox: &Inbox) -> Program<Page> {
    let inbox = inbox.0.clone();
    tinylinks! {
        extern fun keep(note: string, tags: [string], public: bool, photo: option<file>, papers: [file]) -> unit =
            move |note, tags, public, photo, papers| {
                inbox.lock().unwrap().push(Answers { note, tags, public, photo, papers })
            };
        <form action={form([note, tags: [string], public: bool, photo: option<file>, papers: [file]], {
            keep(note, tags, public, photo, papers);
            <p>"Thanks " {switch photo { case Some(it) -> <>{it.name} " " {it.type} " " {it.size}</> case None -> <></> }}</p>
        })}>
            <textarea name="note"></textarea>
            {for (tag <- ["a", "b", "c"]) { <input type="checkbox" name="tags" value={tag} checked={tag == "b"}/> }}
            <input type="checkbox" name="public"/>
            <input type="file" name="photo"/>
            <input type="file" name="papers" multiple/>
            <button>"Send"</button>
        </form>
    }
}
