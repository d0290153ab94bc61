fn main() { use tinylinks::{Database, Page, Program, tinylinks};

fn site(db: Database<sqlx::Sqlite>) -> Program<Page> { tinylinks! {
    predicate Posted() per form;
    predicate Payable(bill: int) per request;
    extern transaction db;

    extern async fun is_open(bill: int) -> bool { // An extern's body is Rust.
        let open = sqlx::query("SELECT 1 FROM bills WHERE id = ? AND NOT paid").bind(bill);
        open.fetch_optional(&mut *db).await?.is_some()
    }
    extern async fun pay(bill: int) requires Posted(), Payable(bill) {
        sqlx::query("UPDATE bills SET paid = true WHERE id = ?").bind(bill).execute(&mut *db).await?;
    }

    fun must_be_payable(bill) {
        if !is_open(bill) { abort(409, <p>"There is nothing to pay"</p>) }
        event Payable(bill);
    }

    #[route("/bills/{id}")]
    fun show(id: int) {
        must_be_payable(id);
        <form action={form([], {
            pay(id);
            redirect("/")
        })}><button>"Pay"</button></form>
    }
} } }
