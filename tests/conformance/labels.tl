//// each type of label has its own control in a bare form
// check: ok
// run: <form action="#" method="post"><label>a <input name="a"></label><label>b <input name="b"></label><label>c <input type="checkbox" name="c"></label><button>Submit</button></form>
<>{form([a: string, b: [string], c: bool], <p/>)}</>

//// a bare form with files is multipart
// check: ok
// run: <form action="#" method="post" enctype="multipart/form-data"><label>a <input type="file" name="a"></label><label>b <input type="file" multiple name="b"></label><button>Submit</button></form>
<>{form([a: option<file>, b: [file]], <p/>)}</>

//// a helper dresses a form with files or without
// check: ok
// run: (<form action="#" method="post" enctype="multipart/form-data"></form>, <form action="#" method="post"></form>)
fun dress(f) { <form action={f}/> }
(dress(form([a: [file]], <p/>)), dress(form([a: bool], <p/>)))

//// an upload may say that it is multipart
// check: ok
// run: <form enctype="multipart/form-data" method="post" action="#"><input type="file" name="a"></form>
<form enctype="multipart/form-data" method="post" action={form([a: option<file>], <p/>)}><input type="file" name="a"/></form>

//// also through a variable
// check: ok
// run: <form action="#" method="post" enctype="multipart/form-data"><input type="file" name="a"></form>
var upload = form([a: [file]], <p/>);
<form action={upload} enctype="multipart/form-data"><input type="file" name="a"/></form>

//// another form may not
// check: html
// run: fault
var plain = form([a], <p/>);
<form action={plain} enctype="multipart/form-data"><input name="a"/></form>

//// an upload cannot be URL-encoded
// check: html
<form enctype="application/x-www-form-urlencoded" action={form([a: option<file>], <p/>)}><input type="file" name="a"/></form>

//// nor through a variable
// check: ok
// run: fault
var upload = form([a: option<file>], <p/>);
<form enctype="application/x-www-form-urlencoded" action={upload}/>

//// posting to every type of label
// check: ok
// run: <p>xy0none</p>
post([a = ["x", "y"], b = [], c = None, d = false], form([d: bool, c: option<file>, b: [file], a: [string]],
    <p>{a} {length(b)} {if c == None && !d { "none" }}</p>))

//// the values decide the labels of a form that is a parameter
// check: ok
// run: <p>x</p>
fun send(f) { post([tags = ["x"], on = true], f) }
send(form([tags: [string], on: bool], <p>{tags}</p>))

//// a form whose label has another type than the one that is posted
// check: type
// run: wrong
fun send(f) { post([on = true], f) }
send(form([on], <p>{on}</p>)) // <- here

//// a list of numbers for a list label
// check: type
// run: wrong
post([tags = [1]], form([tags: [string]], <p>{tags}</p>))

//// forms that differ in a label's type are not one form
// check: type
// run: wrong
post([a = "x"], if false { form([a], <p/>) } else { form([a: bool], <p/>) })

//// a label cannot be a number
// check: syntax
form([age: int], <p/>)

//// a file is not content
// check: type
// run: <form>
// click: wrong
form([photo: option<file>], <p>{photo}</p>)

//// a ticked box proves nothing
// check: effect
// run: <form>
// click: wrong
event Agreed(false);
form([agreed: bool], { assert Agreed(agreed); <p/> })

//// an event about a file
// check: ok
// run: <form>
form([photo: option<file>], switch photo { case Some(p) -> event Scanned(p); assert Scanned(p); <p/> case None -> <p/> })

//// a label cannot be a bare enum
// check: syntax
enum Size { Small, Large }
form([size: Size], <p/>)

//// a text that cannot fail is no result
// check: syntax
form([title: result<string, string>], <p/>)

//// a label of an unknown type has that one error
// check: name
form([size: option<Size>], <p>{size + 1}</p>)

//// a posted choice has its label's type
// check: type
// run: wrong
enum Size { Small, Large }
enum State { Open }
post([size = Some(Open)], form([size: option<Size>], <p/>))

//// a posted result has its label's type
// check: type
// run: wrong
post([n = Ok("1")], form([n: result<int, string>], <p/>))

//// a helper posts to typed and renamed labels
// check: ok
// run: <p>3x</p>
fun sent(to) { post([n = Some(3), answer = "x"], to) }
sent(form([n: option<u8>, "g-response" as answer], <p>{n} {answer}</p>))

//// what is chosen is anyone's choice
// check: effect
// click: wrong
event Offered(0);
form([n: option<int>], switch n { case Some(n) -> assert Offered(n); <p/> case None -> <p/> })

//// what is typed is anyone's too
// check: effect
// click: wrong
event Offered(0);
form([n: [result<int, string>]], { for (each <- n) { switch each { case Ok(n) -> assert Offered(n) _ -> () } }; <p/> })

//// two labels for one field
// check: name
form([a, "a" as b], <p/>)

//// a field's name that a browser would change
// check: syntax
form(["a\"b" as a], <p/>)

//// a renamed label needs a field of its other name
// check: html
<form action={form(["g-response" as answer], <p/>)}><input name="answer"/></form>
