//! The time and the allocations of a served request with so many events, each of which is then asserted.

use axum::http::Request;

#[global_allocator]
static ALLOCATOR: divan::AllocProfiler = divan::AllocProfiler::system();

fn main() {
    divan::main();
}

#[divan::bench(args = [0, 8, 9, 1000, 30_000, 1_000_000], max_time = 3)]
fn served_rights(bencher: divan::Bencher, count: i64) {
    let program = tinylinks::tinylinks! {
        predicate May(n: int);
        extern var count: int = count;
        fun grant(n) { if n > 0 { event May(n); assert May(n); grant(n - 1) } }
        grant(count);
        <p/>
    };
    let server = peers::sealing::server();
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    bencher.bench_local(|| {
        let reply = runtime.block_on(server.answer(&program, Request::new(String::new())));
        assert_eq!(reply.status(), 200);
    });
}
