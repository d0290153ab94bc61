fn site(db: tinylinks::Database<sqlx::Sqlite>) {
    let _ = tinylinks::tinylinks! {
        extern transaction db;
        #[after_commit]
        extern fun mail(to: string) gives Told(to) { drop(to) }
    };
}

fn main() {
    let _ = site;
}
