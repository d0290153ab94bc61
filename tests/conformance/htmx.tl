//// any element takes a link in hx-get
// check: ok
// run: <p hx-get="#" data-hx-get="#" hx-swap="none"></p>
var more = href(<i/>);
<p hx-get={more} data-hx-get={Some(more)} hx-swap="none"/>

//// a form in hx-post also works with scripts off
// check: ok
// run: <form hx-post="#" action="#" method="post" enctype="multipart/form-data"><input type="file" name="a"></form>
<form hx-post={form([a: [file]], <p/>)}><input type="file" name="a"/></form>

//// a helper takes a link or a URL, and what the link needs is still checked
// check: effect
fun lazy(to) { <div hx-get={to}/> }
<p>{lazy("/a")} {lazy(href({ assert Staff(); <p/> }))}</p>

//// text in hx-post goes with any action and method
// check: ok
// run: <form action="/a" method="get" hx-post="/b"></form>
<form action="/a" method="get" hx-post={"/b"}/>

//// text in a form's hx-post is never script
// check: ok
// run: fault
var typed = "js:alert(1)";
<form action="/a" hx-post={typed}/>

//// a form in hx-post writes its own action
// check: html
<form action="/a" hx-post={form([], <p/>)}/>

//// a form element holds one form
// check: html
var (one, other) = (form([], <p/>), form([], <i/>));
<form action={one} hx-post={other}/>

//// a label in hx-post needs its field
// check: html
<form hx-post={form([title], <p/>)}><input name="titel"/></form>

//// only a form element has a place for a form's token
// check: type
<button hx-post={form([], <p/>)}/>

//// hx-get takes no form
// check: type
<p hx-get={form([], <p/>)}/>

//// hx-post takes no link
// check: type
<form hx-post={href(<p/>)}/>

//// no other method takes a link
// check: type
<p hx-delete={href(<p/>)}/>
