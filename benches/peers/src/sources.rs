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
    (0..count).map(handler).collect::<String>()
        + r#"event LoggedIn("ann"); page0("ann", [(1, "tea")])"#
}

/// The same pages as Rust functions, with plain URLs for links.
pub fn handlers_in_maud(count: usize) -> String {
    let handler = |index: usize| {
        let (next, far) = ((index + 1) % count, (index * 7 + 3) % count);
        format!(
            r#"pub fn page{index}(user: &str, items: &[(i64, String)]) -> maud::Markup {{
    maud::html! {{
    main class="page" {{
        h1 {{ "Page {index} for " (user) }}
        ul {{ @for (id, name) in items {{ li class="item" {{ (id) ": " (name) }} }} }}
        @if items.len() > {index} {{ p {{ "That is a lot." }} }} @else {{ p {{ "There is room." }} }}
        a href={{ "/page{next}?user=" (user) }} {{ "Next" }}
        a href={{ "/page{far}?user=" (user) }} {{ "Elsewhere" }}
    }} }}
}}
"#
        )
    };
    (0..count).map(handler).collect()
}
