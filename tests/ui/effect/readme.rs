fn main() { use tinylinks::{Data, Database, Page, Program, tinylinks};

#[derive(Data)]
struct BillId(i64);

fn site(db: Database<sqlx::Sqlite>) -> Program<Page> { tinylinks! {
    #![deny(warnings)] // Every extern must say who may call it.
    use BillId;
    predicate Posted() per form;
    predicate Payable(bill: BillId) per request;
    extern transaction db;

    #[only(is_payable)]
    extern async fun is_open(bill: BillId) -> bool { // An extern's body is Rust.
        let open = sqlx::query("SELECT 1 FROM bills WHERE id = ? AND NOT paid").bind(bill.0);
        open.fetch_optional(&mut *db).await?.is_some()
    }
    extern async fun pay(bill: BillId) requires Posted(), Payable(bill) {
        sqlx::query("UPDATE bills SET paid = true WHERE id = ?").bind(bill.0).execute(&mut *db).await?;
    }

    fun is_payable(bill) { event Payable(bill) if is_open(bill) }

    #[route("/bills/{id}")]
    fun show(id: BillId) {
        if !is_payable(id) { return <p>"There is nothing to pay"</p> }
        <form action={form([], {
            pay(id);
            redirect("/")
        })}><button>"Pay"</button></form>
    }
} } }
