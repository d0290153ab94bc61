//! Opening, editing and deleting an issue.

tinylinks::module! { editing_pages {
    #[route("/projects/{project}/issues/new")]
    fun new_issue(project: Slug) {
        must_post(project);
        new_issue_form(project, draft_of("", "", []), [])
    }

    fun new_issue_form(project, draft, errors) {
        var submit = form([title, body, labels: [string], upload: option<file>], {
            must_post(project);
            var draft = draft_of(title, body, labels);
            var errors = with_upload_errors(draft_errors(draft), upload);
            if errors != [] { abort(422, new_issue_form(project, draft, errors)) }
            done("The issue was opened.", url(show_issue(project, insert_issue(me(), project, draft, upload))))
        });
        project_layout(project, "New issue", <form class="card" action={submit}>
            <h1>"New issue"</h1>
            {draft_fields(draft, errors)}
            {buttons(<button class="primary">"Open issue"</button>, project_url(project))}
        </form>)
    }

    #[route("/projects/{project}/issues/{number}/edit")]
    fun edit_issue(project: Slug, number: IssueNumber) {
        must_edit(project, number);
        var issue = existing_issue(project, number);
        edit_form(project, issue, draft_in(issue), false, [])
    }

    fun edit_form(project, issue, draft, detach, errors) {
        var (number, version, seen) = (issue.number, issue.version, draft_in(issue));
        var back = url(show_issue(project, number));
        var submit = form([title, body, labels: [string], upload: option<file>, detach: bool], {
            must_edit(project, number);
            var (now, draft) = (existing_issue(project, number), draft_of(title, body, labels));
            if now.version != version {
                // The box is unticked, since it may have been about another file.
                var errors = with_upload_errors(conflict_error("issue"), upload);
                abort(409, edit_form(project, now, merged_draft(seen, draft, draft_in(now)), false, errors))
            }
            var in_the_way = error_if(upload != None && now.attachment != None && !detach, "upload",
                "An issue has one attachment. To replace it, tick the box.");
            var errors = with_upload_errors(draft_errors(draft) ++ in_the_way, upload);
            if errors != [] { abort(422, edit_form(project, now, draft, detach, errors)) }
            if detach { delete_attachment(project, number) }
            update_issue(project, number, draft, upload);
            done("The issue was saved.", back)
        });
        project_layout(project, "Edit issue", <form class="card" action={submit}>
            <h1>"Edit issue #" {number}</h1>
            {conflict(errors, <>
                <p><strong>{issue.title}</strong> {label_links(project, issue)}</p>
                <pre>{issue.body}</pre>
                {attachment_link(project, issue)}
            </>)}
            {draft_fields(draft, errors)}
            {if issue.attachment != None {
                <label class="choice">
                    <input type="checkbox" name="detach" checked={detach}/> "Remove or replace " {issue.attachment}
                </label>
            }}
            {buttons(<button class="primary">"Save issue"</button>, back)}
        </form>)
    }

    #[route("/projects/{project}/issues/{number}/delete")]
    fun confirm_deletion(project: Slug, number: IssueNumber) {
        must_edit(project, number);
        deletion_form(project, existing_issue(project, number), [])
    }

    fun deletion_form(project, issue, errors) {
        var (number, seen) = (issue.number, (issue.version, issue.comments));
        var submit = form([], {
            must_edit(project, number);
            var now = existing_issue(project, number);
            if (now.version, now.comments) != seen { abort(409, deletion_form(project, now, CHANGED_SINCE)) }
            delete_issue(project, number);
            done("Issue #" ++ toString(number) ++ " was deleted.", project_url(project))
        });
        project_layout(project, "Delete issue", <form class="card narrow" action={submit}>
            <h1>"Delete issue #" {number} "?"</h1>
            {messages("conflict", errors)}
            <p>
                <strong>{issue.title}</strong> " will be gone for good, with "
                {counted(issue.comments, "comment")} {if issue.attachment != None { " and its attachment" }} "."
            </p>
            {buttons(<button class="primary danger">"Delete for good"</button>, url(show_issue(project, number)))}
        </form>)
    }
} }
