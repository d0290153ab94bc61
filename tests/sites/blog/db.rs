use std::sync::{Arc, Mutex};

#[derive(Clone)]
pub struct Post {
    pub id: i64,
    pub author: i64,
    pub title: String,
}

#[derive(Clone)]
pub struct Db(Arc<Mutex<Vec<Post>>>);

impl Db {
    pub fn seeded() -> Db {
        let post = |id, author, title: &str| Post { id, author, title: title.to_owned() };
        Db(Arc::new(Mutex::new(vec![post(1, 7, "Tea"), post(2, 8, "Jam")])))
    }

    pub fn posts(&self) -> Vec<Post> {
        self.0.lock().unwrap().clone()
    }

    pub fn hand_over(&self, id: i64, author: i64) {
        self.0.lock().unwrap().iter_mut().find(|post| post.id == id).unwrap().author = author;
    }

    /// It trusts its caller, so that only the program's guards protect a post.
    pub async fn delete(&self, _user: i64, id: i64) -> std::io::Result<()> {
        self.0.lock().unwrap().retain(|post| post.id != id);
        Ok(())
    }
}
