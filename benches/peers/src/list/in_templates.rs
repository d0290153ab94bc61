//! The list in askama and in minijinja, whose helpers are macros.

use std::hint::black_box;
use std::sync::Arc;

use super::issues::{MEMBER, PROJECT, Rows, Status, is_member};

pub fn askama(rows: Arc<Rows>) -> impl Fn() -> String {
    #[derive(askama::Template)]
    #[template(
        ext = "html",
        whitespace = "suppress",
        source = r#"
        {% macro badge(status) %}
            {% match status %}
                {% when Status::Open %}<span class="badge open">Open</span>
                {% when Status::Started %}<span class="badge started">Started</span>
                {% when Status::Closed %}<span class="badge closed">Closed</span>
            {% endmatch %}
        {% endmacro %}
        {% macro issue_row(project, issue) %}
            <li><a href="/projects/{{ project }}/issues/{{ issue.number }}">{{ issue.title }}</a>
            {{ badge(issue.status) }}
            {% for label in issue.labels %}<span class="label">{{ label }}</span>{% endfor %}
            {% if issue.comments > 0 %}<span class="count">{{ issue.comments +}} comments</span>{% endif %}
            </li>
        {% endmacro %}
        <main><h1>Issues of project {{+ project }}</h1><ul>
        {% for issue in issues %}{{ issue_row(project, issue) }}{% endfor %}
        </ul></main>"#
    )]
    struct List {
        project: i64,
        issues: Rows,
    }
    move || {
        let project = black_box(PROJECT);
        assert!(is_member(MEMBER, project));
        askama::Template::render(&List { project, issues: rows.to_vec() }).unwrap()
    }
}

pub fn minijinja(rows: Arc<Rows>) -> impl Fn() -> String {
    let source = r#"
        {%- macro badge(status) -%}
            {%- if status == "Open" %}<span class="badge open">Open</span>
            {%- elif status == "Started" %}<span class="badge started">Started</span>
            {%- else %}<span class="badge closed">Closed</span>
            {%- endif -%}
        {%- endmacro -%}
        {%- macro issue_row(project, issue) -%}
            <li><a href="/projects/{{ project }}/issues/{{ issue.number }}">{{ issue.title }}</a>
            {{- badge(issue.status) -}}
            {%- for label in issue.labels %}<span class="label">{{ label }}</span>{% endfor -%}
            {%- if issue.comments > 0 %}<span class="count">{{ issue.comments }} comments</span>{% endif -%}
            </li>
        {%- endmacro -%}
        <main><h1>Issues of project {{ project }}</h1><ul>
        {%- for issue in issues %}{{ issue_row(project, issue) }}{% endfor -%}
        </ul></main>"#;
    let mut environment = minijinja::Environment::new();
    environment.add_template("list.html", source).unwrap();
    move || {
        let (project, issues) = (black_box(PROJECT), minijinja::value::Serde(rows.to_vec()));
        assert!(is_member(MEMBER, project));
        let template = environment.get_template("list.html").unwrap();
        template.render(minijinja::context! { project, issues }).unwrap()
    }
}
