//! Pages with a button "Go", what is entered there, and what Chromium then sends to `echo`.

pub struct Case {
    pub html: &'static str,
    pub steps: &'static [Step],
    pub sent: &'static str,
}

/// Each starts with the field's name.
pub enum Step {
    Fill(&'static str, &'static str),
    Tick(&'static str),
    Untick(&'static str),
    Choose(&'static str, &'static [&'static str]),
    /// A text file's name, and its bytes.
    Attach(&'static str, &'static str, &'static [u8]),
}

use Step::{Attach, Choose, Fill, Tick, Untick};

const fn case(html: &'static str, steps: &'static [Step], sent: &'static str) -> Case {
    Case { html, steps, sent }
}

const EVERYDAY: &str = "<form method=POST action=/e>
    <input name=m value=pre> <input type=hidden name=h value=7> <input value=nameless>
    <textarea name=t>\none\ntwo&#13;three</textarea>
    <input type=hidden name=on value=0> <input type=checkbox name=on checked>
    <input type=checkbox name=off> <input type=checkbox name=g value=a checked>
    <input type=checkbox name=g value=b> <input type=checkbox name=g value=c>
    <input type=radio name=r value=1 checked> <input type=radio name=r value=2 checked>
    <input type=radio name=r value=3>
    <select name=s><option> first  one <option value=2>second</select>
    <select name=ms multiple><option selected>x<option>y<option selected>z</select>
    <button name=b value=no>Other</button> <button name=b value=yes>Go</button></form>";

const FILES: &str = "<form method=post action=/e enctype=Multipart/Form-Data>
    <textarea name='a\"b\nc'>é\n</textarea> <input type=file name=one>
    <input type=file name=many multiple> <button>Go</button></form>";

pub const CASES: &[Case] = &[
    case(
        EVERYDAY,
        &[],
        "POST /e urlencoded m=pre&h=7&t=one%0D%0Atwo%0D%0Athree&on=0&on=on&g=a&r=2&s=first+one&ms=x&ms=z&b=yes",
    ),
    case(
        EVERYDAY,
        &[
            Fill("m", "é &=+~*"),
            Fill("t", "a\nb"),
            Untick("on"),
            Tick("off"),
            Choose("g", &["c", "b"]),
            Choose("r", &["3"]),
            Choose("s", &["2"]),
            Choose("ms", &["y"]),
        ],
        "POST /e urlencoded m=%C3%A9+%26%3D%2B%7E*&h=7&t=a%0D%0Ab&on=0&off=on&g=b&g=c&r=3&s=2&ms=y&b=yes",
    ),
    // Selects.
    case(
        "<form action=/e><select name=a><option disabled>1<option>2</select>
        <select name=b><option disabled selected>1<option>2</select>
        <select name=c><option selected>1<option selected label=two>2<option>3</select>
        <select name=d size=3><option>1</select> <select name=e multiple><option>1</select>
        <select name=f><optgroup disabled><option>1</optgroup><optgroup><option value=''>2</select>
        <select name=g></select> <button>Go</button></form>",
        &[],
        "GET /e?a=2&c=2&f=",
    ),
    // What is disabled, and what is not a control at all.
    case(
        "<form action=/e><input name=a disabled> <input name=b readonly value=1> <input name=c hidden>
        <fieldset disabled><input name=d><legend><input name=e></legend><legend><input name=f></legend>
          <fieldset><legend><input name=g></legend></fieldset></fieldset>
        <template><input name=h></template> <svg><input name=i /></svg> <noscript><input name=j></noscript>
        <output name=k>1</output> <input type=reset name=l> <input type=button name=m value=1>
        <input type=radio name=n checked> <input type=radio name=n checked disabled>
        <datalist><input name=o></datalist>
        <button type=button>Go on</button> <button>Go</button></form>",
        &[],
        "GET /e?b=1&c=&e=&o=",
    ),
    // Owners.
    case(
        "<input name=a form=f> <form id=f action='/e?dropped=1#part'><input name=b> <input name=c form=g>
        <input name=d form=none> <input name=e form=''> <input type=radio name=r value=1 checked></form>
        <form id=g><input name=f form=f> <input type=radio name=r value=2 checked></form>
        <input name=g> <button form=f>Go</button>",
        &[],
        "GET /e?a=&b=&r=1&f=",
    ),
    case(
        "<table><form action=/e><input type=hidden name=a><tr><td><input name=b><button>Go</button></form>
        <input name=c></table>",
        &[],
        "GET /e?a=&b=",
    ),
    // Buttons and actions.
    case(
        "<form action=/no method=post><input name=a value='1 2'> <input type=file name=f>
        <input type=submit name=b value=Go formaction=/e?q formenctype=text/plain></form>",
        &[],
        "POST /e?q text/plain a=1 2¶f=¶b=Go¶",
    ),
    case("<form action=/e><input type=image name=i value=v alt=Go></form>", &[], "GET /e?i.x=0&i.y=0"),
    case("<form action=/e><button formmethod=post name=b>Go</button>", &[], "POST /e urlencoded b="),
    case("<form action=/e><input type=submit name=b aria-label=Go>", &[], "GET /e?b=Submit"),
    case("<base href=/a/b><form action=c method=put><button>Go</button></form>", &[], "GET /a/c?"),
    case(
        "<base href=/a/b><form method=post enctype=odd><button name=b>Go</button></form>",
        &[],
        "POST /start?old=1 urlencoded b=",
    ),
    // Values that their field changes.
    case(
        "<form action=/e novalidate dir=rtl><input name=a value=' 1\n2 '> <input type=hidden name=b value='1\n2'>
        <input type=email name=c value=' a@b '> <input type=email multiple name=d value='a@b , c@d'>
        <input type=URL name=e value=' /\n '> <input type=color name=f> <input type=color name=g value=#AbC>
        <input type=hidden name=_charset_> <input name=h dirname=h.dir> <input type=odd name=i value=1>
        <button>Go</button></form>",
        &[],
        "GET /e?a=+12+&b=1%0D%0A2&c=a%40b&d=a%40b%2Cc%40d&e=%2F&f=%23000000&g=%23aabbcc&_charset_=UTF-8&h=&h.dir=rtl&i=1",
    ),
    case(
        "<form action=/e novalidate><input type=number name=a value=-.5e1> <input type=number name=b value=+1>
        <input type=number name=c value=1.> <input type=number name=d value=x> <input type=range name=e>
        <input type=range name=f min=1 max=4> <input type=range name=g min=0 max=10 step=4 value=99>
        <input type=range name=h min=0 max=1 step=0.1 value=0.31> <input type=range name=i max=1 step=any>
        <input type=range name=j min=5 max=2> <button>Go</button></form>",
        &[],
        "GET /e?a=-.5e1&b=&c=&d=&e=50&f=3&g=8&h=0.3&i=0.5&j=5",
    ),
    case(
        "<form action=/e novalidate><input type=date name=a value=2024-02-29> <input type=date name=b value=2100-02-29>
        <input type=month name=c value=2024-12> <input type=month name=d value=2024-1>
        <input type=week name=e value=2020-W53> <input type=week name=f value=2021-W53>
        <input type=time name=g value=23:59:00> <input type=time name=h value=24:00>
        <input type=datetime-local name=i value='2024-01-02 03:04:00'>
        <input type=datetime-local name=j value=2024-01-02T03:04:05.60> <button>Go</button></form>",
        &[],
        "GET /e?a=2024-02-29&b=&c=2024-12&d=&e=2020-W53&f=&g=23%3A59%3A00&h=&i=2024-01-02T03%3A04&j=2024-01-02T03%3A04%3A05.6",
    ),
    // Files.
    case(
        FILES,
        &[Attach("many", "a \"é\".txt", b"1\n2"), Attach("many", "empty.txt", b"")],
        "POST /e multipart/form-data; boundary=B --B¶name=\"a%22b%0D%0Ac\"¶¶é¶¶\
        --B¶name=\"one\"; filename=\"\"¶Content-Type: application/octet-stream¶¶¶\
        --B¶name=\"many\"; filename=\"a %22é%22.txt\"¶Content-Type: text/plain¶¶1\n2¶\
        --B¶name=\"many\"; filename=\"empty.txt\"¶Content-Type: text/plain¶¶¶--B--¶",
    ),
    case(
        "<form method=post action=/e><input type=file name=f><button>Go</button></form>",
        &[Attach("f", "a.txt", b"unsent")],
        "POST /e urlencoded f=a.txt",
    ),
    // Redirects.
    case("<form method=post action=/go/301?to=/e><button name=b>Go</button>", &[], "GET /e"),
    case("<form method=post action=/go/302?to=../e><button name=b>Go</button>", &[], "GET /e"),
    case("<form method=post action=/go/303?to=/e><button name=b>Go</button>", &[], "GET /e"),
    case("<form method=post action=/go/307?to=/e><button name=b>Go</button>", &[], "POST /e urlencoded b="),
    case("<form method=post action=/go/308?to=/e><button name=b>Go</button>", &[], "POST /e urlencoded b="),
    // Cookies. This is last, since Chromium keeps them.
    case(
        "<form action=/go/303><input name=to value=/a/b>
        <input name=set value='root=old; Path=/'> <input name=set value='root=new; Path=/'>
        <input name=set value='deep=\"1\"; Path=/a'> <input name=set value='other=1; Path=/a/bc'>
        <input name=set value='default=1'> <input name=set value='away=1; Path=/; Domain=example.com'>
        <input name=set value='gone=1; Path=/'> <input name=set value='gone=; Path=/; Max-Age=0'>
        <input name=set value='past=1; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT'>
        <input name=set value='aged=1; Path=/; Max-Age=999; Expires=Thu, 01 Jan 1970 00:00:00 GMT'>
        <input name=set value='__Host-a=1; Path=/; Secure'> <input name=set value='__Host-b=1; Path=/a; Secure'>
        <input name=set value='__Secure-c=1; Path=/'> <input name=set value='lax=1; Path=/; SameSite=None'>
        <button>Go</button></form>",
        &[],
        "GET /a/b deep=\"1\"; root=new; aged=1; __Host-a=1",
    ),
];
