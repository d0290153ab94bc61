//! One issue, with its comments, its status and its attachment.

tinylinks::module! { issue_page {
    extern async fun markdown(text: string) -> xml { crate::markdown::render(text).await? }

    #[route("/projects/{project}/issues/{number}")]
    fun show_issue(project: Slug, number: IssueNumber) {
        must_read(project);
        issue_view(project, number, "", [])
    }

    #[route("/projects/{project}/issues/{number}/attachment")]
    fun download(project: Slug, number: IssueNumber) {
        must_read(project);
        send(or_not_found(load_attachment(project, number)))
    }

    fun or_not_found(found) { switch found { case Some(it) -> it case None -> not_found() } }

    fun is_deleted(project, number) { author_of(project, number) == None }

    fun issue_view(project, number, typed, errors) {
        var issue = or_not_found(load_issue(project, number));
        project_layout(project, issue.title, <>
            <h1>{issue.title} " " <span class="muted">"#" {number}</span></h1>
            <div class="heading">
                <div>
                    <span class={"status " ++ status_name(issue.status)}>{status_name(issue.status)}</span>
                    {label_links(project, issue)}
                </div>
                <div class="actions">
                    {if may_close(project, number) { status_form(project, number, issue.status) }}
                    {if may_edit(project, number) { <>
                        <a class="button" href={url(edit_issue(project, number))}>"Edit"</a>
                        <a class="button danger" href={url(confirm_deletion(project, number))}>"Delete"</a>
                    </> }}
                </div>
            </div>
            {message(issue, "opened this", attachment_link(project, issue))}
            {for (comment <- load_comments(project, number)) { message(comment, "commented", <></>) }}
            {if may_post(project) { comment_form(project, number, typed, errors) } else {
                <p class="card empty"><a href={login_url()}>"Log in to comment"</a></p>
            }}
        </>)
    }

    // An issue and a comment both have these fields.
    fun message((author = author, day = day, body = body), verb, footer) {
        <article class="card message">
            <p class="bar"><span class="user">{author}</span> " " {verb} " on " <time>{day}</time></p>
            <div class="markdown">
                {if trim(body) == "" { <p class="muted">"No description."</p> } else { markdown(body) }}
            </div>
            {footer}
        </article>
    }

    fun attachment_link(project, issue) {
        var Some(name) = issue.attachment else { return <></> };
        <footer>"Attached: " <a href={url(download(project, issue.number))}>{name}</a></footer>
    }

    fun comment_form(project, number, typed, errors) {
        var submit = form([comment], {
            must_post(project);
            if is_deleted(project, number) { not_found() }
            var errors = required("comment", comment) ++ at_most(20000, "comment", comment);
            if errors != [] { abort(422, issue_view(project, number, comment, errors)) }
            insert_comment(me(), project, number, comment);
            redirect(url(show_issue(project, number)) ++ "#reply")
        });
        <form id="reply" class="card" action={submit}>
            {markdown_field("Add a comment", "comment", 4, typed, errors)}
            <button class="primary">"Comment"</button>
        </form>
    }

    fun status_form(project, number, status) {
        var submit = form([], {
            must_close(project, [number]);
            if is_deleted(project, number) { not_found() }
            update_status(project, number, opposite(status));
            redirect(url(show_issue(project, number)))
        });
        <form action={submit}><button>{status_verb(status)} " issue"</button></form>
    }

    fun opposite(status) { switch status { case Open -> Closed case Closed -> Open } }
    fun status_name(status) { switch status { case Open -> "open" case Closed -> "closed" } }
    fun status_verb(status) { switch status { case Open -> "Close" case Closed -> "Reopen" } }
} }
