//// a dropped result
// check: ok
// warn: yes
fun save(x) { if x { Ok(1) } else { Err("full") } }
save(true);
1

//// a result that is ignored on purpose
// check: ok
// warn: no
var _ = Ok(1);
1

//// an argument is missing at the end of a branch
// check: ok
// warn: yes
fun remove(user, id) { () }
if true { remove(7) }
1

//// and at the end of a loop
// check: ok
// warn: yes
fun remove(user, id) { () }
for (id <- [1]) { remove(id) }
1

//// a function that is named and not called
// check: ok
// warn: yes
fun reset() { () }
reset;
1

//// a helper may drop whatever it is given
// check: ok
// warn: no
fun each(f, items) { for (item <- items) { f(item); }; }
each(fun(x) { Ok(x) }, [1])

//// declarations are not statements
// check: ok
// warn: no
fun a() { 1 };
var x = 1;
fun b() { fun c() { 2 } c() }
b();
fun d() { 3 }

//// a warning that is switched off
// check: ok
// warn: no
#![allow(unreachable_arm, unused_value)]
Ok(1);
switch 1 { _ -> 1 case 2 -> 2 }

//// switching off one leaves the others
// check: ok
// warn: yes
#![allow(unreachable_arm)]
Ok(1);
1

//// all warnings are switched off
// check: ok
// warn: no
#![allow(warnings)]
Ok(1);
1

//// an arm twice
// check: ok
// warn: yes
switch 1 { case 1 -> 1 case 1 -> 2 _ -> 3 }

//// a catch-all after every variant
// check: ok
// warn: yes
enum Size { Small, Large }
switch Some(Small) { case Some(Small) -> 1 case Some(Large) -> 2 case None -> 3 _ -> 4 }

//// an arm that several before it cover together
// check: ok
// warn: yes
switch (a = true, b = [1]) { case (a = true) -> 1 case (b = []) -> 2 case (b = _ :: _, a = false) -> 3 case (b = [_]) -> 4 }

//// arms that overlap only in part
// check: ok
// warn: no
switch (true, [1], "a") { case (true, [], _) -> 1 case (_, [], "a") -> 2 case (_, [Succ(_)], _) -> 3 case (_, [0], _) -> 4 case Other -> 5 }

//// a label has no field, in a form that is dressed through a variable
// check: ok
// warn: yes
var edit = form([bio], <p/>);
<form action={edit}><input name="boi"/></form>

//// a label has no field, beside markup that is in plain sight
// check: ok
// warn: yes
<form action={form([bio], <p/>)}>{for (n <- [1]) { <p>{n} {Text("a")}</p> }}</form>

//// a field in a branch
// check: ok
// warn: no
<form action={form([bio], <p/>)}>{if true { <input name="bio"/> }}</form>

//// a field that a helper makes
// check: ok
// warn: no
fun field(name) { <input name={name}/> }
<form action={form([bio], <p/>)}>{field("bio")}</form>

//// a hole that may take anything
// check: ok
// warn: no
fun edit(fields) { <form action={form([bio], <p/>)}>{fields}</form> }
edit(<input name="bio"/>)

//// a hole whose value is also an attribute is text
// check: ok
// warn: yes
fun edit(text) { <form action={form([bio], <p/>)}>{text} <input name="about" value={text}/></form> }
edit("a")

//// a field whose name is computed
// check: ok
// warn: no
fun edit(name) { <form action={form([bio], <p/>)}>{1} <input name={name}/></form> }
edit("bio")

//// a field that is tied to the form from outside
// check: ok
// warn: no
<><form id="f" action={form([bio], <p/>)}>{1}</form> <input form="f" name="bio"/></>

//// a disabled field
// check: ok
// warn: yes
<form action={form([id], <p/>)}><input name="id" disabled/></form>

//// a disabled field beside a hidden one
// check: ok
// warn: no
<form action={form([id], <p/>)}><input name="id" disabled/> <input type="hidden" name="id"/> <input name="shown" disabled/></form>

//// a field that is only sometimes disabled
// check: ok
// warn: no
<form action={form([id], <p/>)}><input name="id" disabled={1 < 2}/></form>

//// an image sends no value
// check: ok
// warn: yes
<form action={form([go], <p/>)}><input type="IMAGE" name="go"/></form>

//// checkboxes from a loop
// check: ok
// warn: yes
<form action={form([tag], <p/>)}>{for (t <- ["a"]) { <input type="checkbox" name="tag" value={t}/> }}</form>

//// checkboxes with a list label
// check: ok
// warn: no
<form action={form([tag: [string]], <p/>)}>{for (t <- ["a"]) { <input type="checkbox" name="tag" value={t}/> }}</form>

//// one checkbox in each branch
// check: ok
// warn: no
<form action={form([on], <p/>)}>{if true { <input type="checkbox" name="on" checked/> } else { <input type="checkbox" name="on"/> }}</form>

//// radio buttons and submit buttons send one value
// check: ok
// warn: no
<form action={form([size, go], <p/>)}>{for (s <- ["a"]) { <><input type="radio" name="size" value={s}/> <button name="go" value={s}/></> }}</form>

//// a form for each item has one checkbox
// check: ok
// warn: no
for (n <- [1, 2]) { <form action={form([done], <p/>)}><input type="checkbox" name="done"/></form> }

//// a select of several for one string
// check: ok
// warn: yes
<form action={form([tag], <p/>)}><select multiple name="tag"/></form>

//// a file for a string
// check: ok
// warn: yes
<form action={form([photo], <p/>)}><input type="file" name="photo"/></form>

//// a warning that does not exist
// check: syntax
#![allow(unused)]
1

//// a misspelt variant in the last arm
// check: ok
// warn: yes
// run: 2
enum Role { Guest, Member, Boss }
switch Member { case Guest -> 1 case Bos -> 2 }

//// a misspelt variant inside the last arm
// check: ok
// warn: yes
enum Role { Guest, Member, Boss }
switch Some(Member) { case None -> 0 case Some(Guest) -> 1 case Some(Owner) -> 2 }

//// a misspelt None
// check: ok
// warn: yes
switch Some(1) { case Some(n) -> n case Nome -> 2 }

//// a capital name where there are no variants to mistake it for
// check: ok
// warn: no
switch 5 { case 0 -> 0 case N -> N }

//// a value that is only compared may still be text in a script's attribute
// check: ok
// warn: yes
fun least(a, b) { if a < b { <p data-text={a}></p> } else { <p></p> } }
least("a", "b")

//// a result is dropped beside a return
// check: ok
// warn: yes
fun save(n) { if n > 9 { Err("full") } else { Ok(n) } }
fun f(n) { if n > 0 { if n > 5 { return 0 } save(n) } else { save(1) }; 1 }
f(1)

//// a result is dropped by a call that holds a return
// check: ok
// warn: yes
fun save(n) { if n > 9 { Err("full") } else { Ok(n) } }
fun f(n) { save(if n > 5 { return 0 } else { n }); 1 }
f(1)

//// no other value is a result for holding a return
// check: ok
// warn: no
fun note(n) { n }
fun f(n) { var one = 1; note(if n > 5 { return 0 } else { n }); if n > 1 { if n > 2 { return 0 } one } else { note(n) }; 1 }
f(1)
