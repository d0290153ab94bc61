//! Showing, editing and deleting one comment.

tinylinks::module! { comment_pages {
    const COMMENTS_PER_PAGE = 50;

    fun comment_anchor(id) { "comment-" ++ toString(id) }

    fun comment_url(project, number, id) {
        var page = comments_before(project, number, id) / COMMENTS_PER_PAGE + 1;
        url(show_issue(project, number, Some(page))) ++ "#" ++ comment_anchor(id)
    }

    fun comment_view(project, number, comment) {
        var actions = <>{if may_edit_comment(project, number, comment.id) {
            <a href={url(edit_comment(project, number, comment.id))}>"Edit or delete"</a>
        }}</>;
        message(comment, comment_anchor(comment.id), "commented", actions, <></>)
    }

    fun comment_errors(body) { required("comment", body) ++ at_most(LONGEST_TEXT, "comment", body) }

    #[route("/projects/{project}/issues/{number}/comments/{id}/edit")]
    fun edit_comment(project: Slug, number: IssueNumber, id: CommentId) {
        must_edit_comment(project, number, id);
        var saved = existing_comment(project, number, id);
        comment_form(project, number, saved, saved.body, [])
    }

    fun comment_form(project, number, (id = id, version = seen, body = saved), typed, errors) {
        var submit = form([comment], {
            must_edit_comment(project, number, id);
            var (now, body) = (existing_comment(project, number, id), with_plain_line_ends(comment));
            if now.version != seen { abort(409, comment_form(project, number, now, body, conflict_error("comment"))) }
            var errors = comment_errors(body);
            if errors != [] { abort(422, comment_form(project, number, now, body, errors)) }
            update_comment(project, id, body);
            done("The comment was saved.", comment_url(project, number, id))
        });
        project_layout(project, "Edit comment", <form class="card" action={submit}>
            <h1>"Edit a comment on issue #" {number}</h1>
            {conflict(errors, <pre>{saved}</pre>)}
            {markdown_field("Comment", "comment", 9, typed, errors)}
            <div class="heading">
                {buttons(<button class="primary">"Save comment"</button>, comment_url(project, number, id))}
                <a class="button danger" href={url(confirm_comment_deletion(project, number, id))}>"Delete"</a>
            </div>
        </form>)
    }

    #[route("/projects/{project}/issues/{number}/comments/{id}/delete")]
    fun confirm_comment_deletion(project: Slug, number: IssueNumber, id: CommentId) {
        must_edit_comment(project, number, id);
        comment_deletion_form(project, number, existing_comment(project, number, id), [])
    }

    fun comment_deletion_form(project, number, comment, errors) {
        var (id, seen) = (comment.id, comment.version);
        var submit = form([], {
            must_edit_comment(project, number, id);
            var now = existing_comment(project, number, id);
            if now.version != seen { abort(409, comment_deletion_form(project, number, now, CHANGED_SINCE)) }
            delete_comment(project, id);
            done("The comment was deleted.", url(show_issue(project, number)))
        });
        project_layout(project, "Delete comment", <form class="card" action={submit}>
            <h1>"Delete this comment?"</h1>
            {messages("conflict", errors)}
            {message(comment, comment_anchor(id), "commented", <></>, <></>)}
            {buttons(<button class="primary danger">"Delete for good"</button>, comment_url(project, number, id))}
        </form>)
    }
} }
