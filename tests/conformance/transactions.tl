//// a job may write
// check: ok
predicate Posted() per form;
extern fun sweep(day: int) requires Posted() { todo!() }
#[job] fun nightly(day: int) { sweep(day) }
#[route("/")] fun index() { <p/> }

//// but starts from no rights
// check: effect
predicate Due(bill: int) per request;
extern fun pay(bill: int) requires Due(bill) { todo!() }
#[job] fun settle(bill: int) { pay(bill) } // <- here
#[route("/")] fun index() { <p/> }

//// to call a job is not to run it
// check: effect
predicate Posted() per form;
extern fun sweep() requires Posted() { todo!() }
#[job] fun nightly() { sweep() }
#[route("/")] fun index() { nightly(); <p/> }

//// no URL reaches a job
// check: ok
// visit: /nightly
// run: 404
#[job] fun nightly() { () }
#[route("/")] fun index() { <p/> }

//// a call that is put off is still proved
// check: effect
predicate MayMail(user: int) per request;
extern transaction db;
#[after_commit] extern async fun mail(user: int) requires MayMail(user) { todo!() }
#[route("/")] fun index() { form([], { mail(1); <p/> }) } // <- here

//// and has no result
// check: type
extern transaction db;
#[after_commit] extern async fun mail() -> bool { todo!() } // <- here
#[route("/")] fun index() { <p/> }

//// nothing is put off where nothing commits
// check: name
#[after_commit] extern async fun mail() { todo!() } // <- here
#[route("/")] fun index() { <p/> }

//// a form that may be repeated
// check: ok
extern transaction db;
#[route("/")] fun index() { <form action={#[repeatable] form([], <p/>)}><button>"More"</button></form> }

//// transaction is still a name
// check: ok
// run: 2
fun transaction(job) { job + 1 }
transaction(1)


//// a job takes any arguments
// check: effect
predicate Due(bill: int) per request;
extern fun pay(bill: int) requires Due(bill) { todo!() }
#[job] fun settle(bill: int) { event Due(1); pay(bill) } // <- here

//// a job's guard may be in a helper, and its program needs no route
// check: ok
// run: 404
predicate Posted() per form;
predicate Due(bill: int) per request;
extern fun pay(bill: int) requires Posted(), Due(bill) { todo!() }
fun must_be_due(bill) { if bill < 0 { abort(409, <p/>) } event Due(bill); }
#[job] fun settle(bills: [int]) { for (bill <- bills) { must_be_due(bill); pay(bill) } }

//// a link that a job follows is no form
// check: effect
predicate Posted() per form;
extern fun sweep() requires Posted() { todo!() }
#[job] fun nightly() {
    get(href({ sweep(); <p/> })) // <- here
}

//// one job's events are not the next one's
// check: effect
#[job] fun first() { event Ready(); }
#[job] fun second() { assert Ready() } // <- here

//// a job has no URL
// check: route
#[job] fun nightly() { <p/> }
#[route("/")] fun index() { <a href={url(nightly())}/> } // <- here

//// a job before the routes leaves them their URLs
// check: ok
// run: <a href="/b/1"></a>
#[job] fun nightly() { () }
#[route("/")] fun index() { <a href={url(b(1))}/> }
#[route("/b/{n}")] fun b(n: int) { <p/> }

//// a write outside the transaction
// check: ok
// warn: yes
predicate Posted() per form;
extern transaction db;
extern async fun charge() requires Posted() { todo!() }
<p/>

//// no warning for a write inside it, one that is put off, or a read
// check: ok
// warn: no
#![unguarded]
predicate Posted() per form;
predicate Known() per request;
extern transaction db;
extern async fun save() requires Posted() { drop(vec![db]) }
#[after_commit] extern async fun mail() requires Posted() { todo!() }
extern async fun peek() requires Known() { todo!() }
#[route("/")] fun index() { <p/> }

//// nor where there is no transaction
// check: ok
// warn: no
predicate Posted() per form;
extern fun charge() requires Posted() { todo!() }
<p/>

//// a field, a path and a parameter of that name are no mention
// check: ok
// warn: no
extern transaction db;
extern fun one() { struct S { db: u8 } let _ = S { db: 1 }.db; }
extern fun two() { let _ = |db: u8| 1; #[cfg(any())] db::open(store::db); }
extern fun three(db: int) -> int { db }
three(1)

//// what is put off cannot mention it
// check: name
extern transaction db;
#[after_commit] extern async fun mail() { touch(db) } // <- here
<p/>

//// nor can what is not async
// check: name
extern transaction db;
extern fun count() -> int { touch(&mut *db) } // <- here
<p/>

//// at most one
// check: name
extern transaction db;
extern transaction other; // <- here
<p/>

//// only a form is repeatable
// check: syntax
#[repeatable] href(<p/>) // <- here

//// a repeatable form can start a block, and is checked as any other
// check: effect
predicate May() per request;
fun page() {
    event May();
    #[repeatable] form([], { assert May(); <p/> }) // <- here
}
page()

//// the marks are still names
// check: ok
// run: 6
var after_commit = 1; var repeatable = 2; var job = 3;
after_commit + repeatable + job
