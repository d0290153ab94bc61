//! Large programs, for the checker and for rustc.

/// Handlers of ten lines each that all reach one another, behind a login.
pub fn handlers(count: usize) -> String {
    let handler = |index: usize| {
        let (next, far) = ((index + 1) % count, (index * 7 + 3) % count);
        format!(
            r#"fun page{index}(user, items) {{
    assert LoggedIn(user);
    <main class="page">
        <h1>"Page {index} for " {{user}}</h1>
        <ul>{{for ((id, name) <- items) {{ <li class="item">{{id}} ": " {{name}}</li> }}}}</ul>
        {{if length(items) > {index} {{ <p>"That is a lot."</p> }} else {{ <p>"There is room."</p> }}}}
        <a href={{href(page{next}(user, items))}}>"Next"</a>
        <a href={{href(page{far}(user, items))}}>"Elsewhere"</a>
    </main>
}}
"#
        )
    };
    "predicate LoggedIn(user: string);\n".to_owned()
        + (0..count).map(handler).collect::<String>().as_str()
        + r#"event LoggedIn("ann"); page0("ann", [(1, "tea")])"#
}

/// The Rust that both sites below have beside them.
fn store(sections: usize) -> String {
    let section = |index: usize| {
        format!(
            "pub struct Item{index} {{ pub id: i64, pub name: String, pub done: bool }}
pub fn load{index}(project: i64) -> Vec<Item{index}> {{ vec![Item{index} {{ id: project, name: String::new(), done: false }}] }}
pub fn rename{index}(_project: i64, _name: String) {{}}
"
        )
    };
    (0..sections).map(section).collect::<String>()
        + "pub fn is_member(user: &str, project: i64) -> bool { user.len() as i64 > project }\n"
}

/// A crate whose program has 40 lines for each section: a struct, two guarded externs, three routes and a form.
pub fn site(sections: usize) -> String {
    let section = |index: usize| {
        let next = (index + 1) % sections;
        format!(
            r#"extern struct Item{index} {{ id: int, name: string, done: bool }}
extern fun load{index}(project: int) -> [Item{index}] requires Member(project) {{ load{index}(project) }}
extern fun rename{index}(project: int, name: string) requires Member(project) {{ rename{index}(project, name) }}
#[route("/list{index}/{{project}}")]
fun list{index}(project: int) {{
    member(project);
    var items = load{index}(project);
    <main class="page">
        <h1>"List {index} for " {{user}}</h1>
        <ul>{{for (item <- items) {{ <li class="item">{{item.id}} ": " {{item.name}}</li> }}}}</ul>
        {{if length(items) > {index} {{ <p>"That is a lot."</p> }} else {{ <p>"There is room."</p> }}}}
        <a href={{url(list{next}(project))}}>"Next"</a>
        <a href={{url(edit{index}(project))}}>"Edit"</a>
    </main>
}}
#[route("/table{index}/{{project}}")]
fun table{index}(project: int) {{
    member(project);
    <table>{{for (item <- load{index}(project)) {{
        <tr class={{if item.done {{ "done" }} else {{ "open" }}}}>
            <td>{{item.id}}</td>
            <td><a href={{url(list{index}(item.id))}}>{{item.name}}</a></td>
        </tr>
    }}}}</table>
}}
#[route("/edit{index}/{{project}}")]
fun edit{index}(project: int) {{
    member(project);
    var save = form([name], {{
        member(project);
        if trim(name) == "" {{ abort(422, <p>"A name is needed."</p>) }}
        rename{index}(project, name);
        redirect(url(list{index}(project)))
    }});
    <form action={{save}}>
        <h1>"Project " {{project}}</h1>
        <label>"Name " <input name="name"/></label>
        <button>"Save"</button>
    </form>
}}
"#
        )
    };
    let (store, sections) = (store(sections), (0..sections).map(section).collect::<String>());
    format!(
        r#"{store}fn main() {{ let _ = tinylinks::tinylinks! {{
predicate Member(project: int) per request;
extern var user: string = String::new();
#[only(member)] extern fun is_member(user: string, project: int) -> bool {{ is_member(&user, project) }}
fun member(project) {{ if !is_member(user, project) {{ abort(403, <p>"Members only"</p>) }} event Member(project); }}
{sections}}}; }}"#
    )
}

/// The same pages and checks as Rust functions. It has no router and no extractors, which would cost it more.
pub fn site_in_maud(sections: usize) -> String {
    let section = |index: usize| {
        let next = (index + 1) % sections;
        format!(
            r#"pub fn list{index}(user: &str, project: i64) -> Reply {{
    member(user, project)?;
    let items = load{index}(project);
    Ok(maud::html! {{ main class="page" {{
        h1 {{ "List {index} for " (user) }}
        ul {{ @for item in &items {{ li class="item" {{ (item.id) ": " (item.name) }} }} }}
        @if items.len() > {index} {{ p {{ "That is a lot." }} }} @else {{ p {{ "There is room." }} }}
        a href={{ "/list{next}/" (project) }} {{ "Next" }}
        a href={{ "/edit{index}/" (project) }} {{ "Edit" }}
    }} }})
}}
pub fn table{index}(user: &str, project: i64) -> Reply {{
    member(user, project)?;
    Ok(maud::html! {{ table {{ @for item in load{index}(project) {{
        tr class=(if item.done {{ "done" }} else {{ "open" }}) {{
            td {{ (item.id) }}
            td {{ a href={{ "/list{index}/" (item.id) }} {{ (item.name) }} }}
        }}
    }} }} }})
}}
pub fn edit{index}(user: &str, project: i64) -> Reply {{
    member(user, project)?;
    Ok(maud::html! {{ form method="post" action={{ "/edit{index}/" (project) }} {{
        h1 {{ "Project " (project) }}
        label {{ "Name " input name="name"; }}
        button {{ "Save" }}
    }} }})
}}
pub fn save{index}(user: &str, project: i64, name: String) -> Result<String, (u16, maud::Markup)> {{
    member(user, project)?;
    if name.trim().is_empty() {{ return Err((422, maud::html! {{ p {{ "A name is needed." }} }})); }}
    rename{index}(project, name);
    Ok(format!("/list{index}/{{project}}"))
}}
"#
        )
    };
    let (store, sections) = (store(sections), (0..sections).map(section).collect::<String>());
    format!(
        r#"#![allow(dead_code)]
{store}type Reply = Result<maud::Markup, (u16, maud::Markup)>;
fn member(user: &str, project: i64) -> Result<(), (u16, maud::Markup)> {{
    if is_member(user, project) {{ Ok(()) }} else {{ Err((403, maud::html! {{ p {{ "Members only" }} }})) }}
}}
{sections}fn main() {{}}"#
    )
}
