//! The list in tinylinks.

use std::sync::Arc;

use super::issues::{Issue, MEMBER, PATH, Rows, Status, is_member};

tinylinks::module! { list_page {
    extern enum Status { Open, Started, Closed }
    extern struct Issue { number: int, title: string, status: Status, labels: [string], comments: int }

    #[route("/projects/{project}/issues/{number}")]
    fun show_issue(project: int, number: int) { <p>{project} "#" {number}</p> }

    fun badge(status) {
        switch status {
            case Open -> <span class="badge open">"Open"</span>
            case Started -> <span class="badge started">"Started"</span>
            case Closed -> <span class="badge closed">"Closed"</span>
        }
    }

    fun issue_row(project, issue) {
        <li>
            <a href={url(show_issue(project, issue.number))}>{issue.title}</a>
            {badge(issue.status)}
            {for (label <- issue.labels) { <span class="label">{label}</span> }}
            {if issue.comments > 0 { <span class="count">{issue.comments} " comments"</span> }}
        </li>
    }

    fun issue_list(project, issues) {
        <main>
            <h1>"Issues of project " {project}</h1>
            <ul>{for (issue <- issues) { issue_row(project, issue) }}</ul>
        </main>
    }
} }

pub fn tinylinks(rows: Arc<Rows>) -> impl Fn() -> String {
    let program = tinylinks::tinylinks! {
        use self::list_page;
        predicate Member(project: int) per request;
        #[only(must_be_member)]
        extern fun is_member(project: int) -> bool { is_member(MEMBER, project) }
        extern fun issues(project: int) -> [Issue] requires Member(project) { rows.to_vec() }

        fun must_be_member(project) {
            if !is_member(project) { abort(403, <p>"Members only"</p>) }
            event Member(project);
        }

        #[route("/")]
        fun home() { <p>"Home"</p> }

        #[route("/projects/{project}/issues")]
        fun list(project: int) {
            must_be_member(project);
            issue_list(project, issues(project))
        }
    };
    move || program.visit(PATH).unwrap().into_value().into_string()
}

pub fn tinylinks_json(rows: Arc<Rows>) -> impl Fn() -> Vec<u8> {
    let program = tinylinks::tinylinks! {
        extern enum Status { Open, Started, Closed }
        extern struct Issue { number: int, title: string, status: Status, labels: [string], comments: int }
        extern fun issues() -> [Issue] { rows.to_vec() }
        json(issues())
    };
    move || program.run().unwrap().into_value().into_bytes()
}
