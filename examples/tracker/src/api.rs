//! The JSON API. It calls the guards and the queries that the pages call, so it has no rules of its own.

use tinylinks::File;

tinylinks::module! { api {
    fun is_api() { startsWith("/api/", here()) }

    // In the form that the library gives its own failures, that of RFC 9457.
    #[only(problem)]
    extern fun as_problem(json: file) -> file { File::new("", "application/problem+json", json.into_bytes()) }

    fun problem(status, detail) { abort(status, as_problem(json((status = status, detail = detail)))) }

    fun ask_for_token(detail) { setHeader("WWW-Authenticate", "Bearer"); problem(401, detail) }

    #[route("/api/projects/{project}/issues")]
    fun list_issues(project: Slug, q: option<string>, label: option<string>, closed: option<bool>, page: option<u32>) {
        must_read(project);
        var search = search_of(q, label, closed);
        var pages = paging(count_issues(project, search), PER_PAGE, unwrapOr(1, page));
        var issues = search_issues(project, search, pages.skip, PER_PAGE);
        reply(200, json((issues = issues, page = pages.page, pages = pages.last)))
    }

    #[route("/api/projects/{project}/issues/{number}")]
    fun read_issue(project: Slug, number: IssueNumber) {
        must_read(project);
        reply(200, json(existing_issue(project, number)))
    }

    #[route(POST, "/api/projects/{project}/issues")]
    fun open_issue(project: Slug, #[json] issue: (title: string, body: option<string>, labels: option<[string]>)) {
        must_post(project);
        var labels = unwrapOr([], issue.labels);
        if length(labels) > length(LABELS) || !all(fun(label) { contains(label, LABELS) }, labels) {
            problem(422, "labels: Choose among " ++ join(", ", LABELS) ++ ".")
        }
        var draft = draft_of(issue.title, unwrapOr("", issue.body), labels);
        var errors = for (error <- draft_errors(draft)) { error.field ++ ": " ++ error.text };
        if errors != [] { problem(422, join(" ", errors)) }
        var number = insert_issue(me(), project, draft, None);
        setHeader("Content-Location", url(read_issue(project, number)));
        reply(201, json(existing_issue(project, number)))
    }

    #[route(PATCH, "/api/projects/{project}/issues/{number}")]
    fun change_issue(project: Slug, number: IssueNumber, #[json] change: (status: Status)) {
        must_close(project, number);
        update_status(project, number, change.status);
        reply(200, json(existing_issue(project, number)))
    }
} }
