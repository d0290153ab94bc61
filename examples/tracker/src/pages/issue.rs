//! One issue, with its comments, its status and its attachment.

tinylinks::module! { issue_page {
    #[unguarded("it only reads its argument")]
    extern async fun markdown(text: string) -> xml { crate::markdown::render(text).await? }

    #[route("/projects/{project}/issues/{number}")]
    fun show_issue(project: Slug, number: IssueNumber, page: option<u32>) {
        must_read(project);
        issue_view(project, number, page, "", [])
    }

    #[route("/projects/{project}/issues/{number}/attachment")]
    fun download(project: Slug, number: IssueNumber) {
        must_read(project);
        existing_issue(project, number);
        var Some(attachment) = load_attachment(project, number) else { not_found() };
        send(attachment)
    }

    // With no page, it shows the latest comments.
    fun issue_view(project, number, page, typed, errors) {
        var issue = existing_issue(project, number);
        var pages = paging(issue.comments, COMMENTS_PER_PAGE, unwrapOr(issue.comments, page));
        var comments = load_comments(project, number, pages.skip, COMMENTS_PER_PAGE);
        var pager = pager(pages, "Earlier", "Later", fun(page) { url(show_issue(project, number, Some(page))) });
        project_layout(project, issue.title, <>
            <h1>{issue.title} " " <span class="muted">"#" {number}</span></h1>
            <div class="heading">
                <div>
                    <span class={"status " ++ status_name(issue.status)}>{status_name(issue.status)}</span>
                    {label_links(project, issue)}
                </div>
                {if may_edit(project, number) {
                    <div class="actions">
                        <a class="button" href={url(edit_issue(project, number))}>"Edit"</a>
                        <a class="button danger" href={url(confirm_deletion(project, number))}>"Delete"</a>
                    </div>
                }}
            </div>
            {message(issue, "description", "opened this", <></>, attachment_link(project, issue))}
            {pager}
            {for (comment <- comments) { comment_view(project, number, comment) }}
            {if pages.page < pages.last { pager }}
            {if may_post(project) { reply_form(project, number, issue.status, typed, errors) } else {
                <p class="card empty"><a href={login_url()}>"Log in to comment"</a></p>
            }}
        </>)
    }

    // An issue and a comment both have these fields.
    fun message((author = author, day = day, body = body, version = version), anchor, verb, actions, footer) {
        <article id={anchor} class="card message">
            <div class="bar">
                <p>
                    <span class="user">{author}</span> " " {verb} " on " <time>{day}</time>
                    {if version > 1 { " (edited)" }}
                </p>
                {actions}
            </div>
            <div class="markdown">
                {if is_blank(body) { <p class="muted">"No description."</p> } else { markdown(body) }}
            </div>
            {footer}
        </article>
    }

    fun attachment_link(project, issue) {
        var Some(name) = issue.attachment else { return <></> };
        <footer>"Attached: " <a href={url(download(project, issue.number))}>{name}</a></footer>
    }

    // Both buttons are in one form, so that to close an issue does not lose the comment that says why.
    fun reply_form(project, number, status, typed, errors) {
        var submit = form([comment, change_status: bool], {
            must_post(project);
            existing_issue(project, number);
            fun refuse(status, errors) { abort(status, issue_view(project, number, None, comment, errors)) }
            var body = with_plain_line_ends(comment);
            var errors = if change_status && is_blank(body) { [] } else { comment_errors(body) };
            if errors != [] { refuse(422, errors) }
            if change_status {
                if !may_close(project, number) { refuse(403, error("comment", ONLY_OWN_ISSUES)) }
                update_status(project, number, opposite(status))
            }
            var changed = "The issue was " ++ status_changed(status) ++ ".";
            if is_blank(body) { done(changed, url(show_issue(project, number))) }
            var id = insert_comment(me(), project, number, body);
            var news = "Your comment was posted." ++ if change_status { " " ++ changed } else { "" };
            done(news, comment_url(project, number, id))
        });
        <form class="card" action={submit}>
            {markdown_field("Add a comment", "comment", 4, typed, errors)}
            <div class="actions">
                <button class="primary">"Comment"</button>
                {if may_close(project, number) {
                    <button name="change_status" value="true">{status_verb(status)} " issue"</button>
                }}
            </div>
        </form>
    }

    const ONLY_OWN_ISSUES = "A guest can close or reopen only their own issues, so nothing was changed.";

    fun opposite(status) { switch status { case Open -> Closed case Closed -> Open } }
    fun status_name(status) { switch status { case Open -> "open" case Closed -> "closed" } }
    fun status_verb(status) { switch status { case Open -> "Close" case Closed -> "Reopen" } }
    fun status_changed(status) { switch status { case Open -> "closed" case Closed -> "reopened" } }
} }
