//! Opening, editing and deleting an issue.

tinylinks::module! { editing_pages {
    const LABELS = ["bug", "feature", "docs", "question", "urgent"];

    #[route("/projects/{project}/issues/new")]
    fun new_issue(project: Slug) {
        must_post(project);
        new_issue_form(project, draft_of("", "", []), [])
    }

    fun new_issue_form(project, draft, errors) {
        var submit = form([title, body, labels: [string], upload: option<file>], {
            must_post(project);
            var draft = draft_of(title, body, labels);
            var errors = draft_errors(draft, upload);
            if errors != [] { abort(422, new_issue_form(project, draft, errors)) }
            redirect(url(show_issue(project, insert_issue(me(), project, draft, upload))))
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
        var issue = or_not_found(load_issue(project, number));
        edit_form(project, number, issue.attachment, draft_of(issue.title, issue.body, issue.labels), false, [])
    }

    fun edit_form(project, number, attached, draft, detach, errors) {
        var back = url(show_issue(project, number));
        var submit = form([title, body, labels: [string], upload: option<file>, detach: bool], {
            must_edit(project, number);
            if is_deleted(project, number) { not_found() }
            var draft = draft_of(title, body, labels);
            var errors = draft_errors(draft, upload);
            if errors != [] { abort(422, edit_form(project, number, attached, draft, detach, errors)) }
            update_issue(project, number, draft, upload);
            if detach && upload == None { delete_attachment(project, number) }
            redirect(back)
        });
        project_layout(project, "Edit issue", <form class="card" action={submit}>
            <h1>"Edit issue #" {number}</h1>
            {draft_fields(draft, errors)}
            {if attached != None {
                <label class="choice"><input type="checkbox" name="detach" checked={detach}/> "Remove " {attached}</label>
            }}
            {buttons(<button class="primary">"Save issue"</button>, back)}
        </form>)
    }

    #[route("/projects/{project}/issues/{number}/delete")]
    fun confirm_deletion(project: Slug, number: IssueNumber) {
        must_edit(project, number);
        var issue = or_not_found(load_issue(project, number));
        var submit = form([], {
            must_edit(project, number);
            delete_issue(project, number);
            redirect(project_url(project))
        });
        project_layout(project, "Delete issue", <form class="card narrow" action={submit}>
            <h1>"Delete issue #" {number} "?"</h1>
            <p>
                <strong>{issue.title}</strong> " will be gone for good, with "
                {counted(issue.comments, "comment")} {if issue.attachment != None { " and its attachment" }} "."
            </p>
            {buttons(<button class="primary danger">"Delete for good"</button>, url(show_issue(project, number)))}
        </form>)
    }

    // Only labels that are on offer are kept, each once.
    fun draft_of(title, body, ticked) {
        (title = trim(title), body = body, labels = filter(fun(label) { contains(label, ticked) }, LABELS))
    }

    fun draft_errors(draft, upload) {
        var errors = required("title", draft.title)
            ++ at_most(120, "title", draft.title)
            ++ at_most(20000, "body", draft.body);
        errors ++ switch upload {
            case None -> []
            case Some(file) if file.size > 2 * 1024 * 1024 -> error("upload", "Choose a file of at most 2 MiB.")
            case Some(file) if strlen(file.name) > 200 -> error("upload", "Give the file a shorter name.")
            // No page can fill in a file input, so say that it has been emptied.
            case Some(file) -> error_if(errors != [], "upload", "Choose " ++ file.name ++ " again.")
        }
    }

    fun draft_fields(draft, errors) {
        <>
            {text_field("Title", "title", draft.title, errors)}
            {markdown_field("Description", "body", 9, draft.body, errors)}
            <fieldset>
                <legend>"Labels"</legend>
                {for (label <- LABELS) {
                    <label class="choice">
                        <input type="checkbox" name="labels" value={label} checked={contains(label, draft.labels)}/>
                        <span class={"label " ++ label}>{label}</span>
                    </label>
                }}
            </fieldset>
            {field("Attachment, up to 2 MiB", "upload", errors, <input type="file" name="upload"/>)}
        </>
    }
} }
