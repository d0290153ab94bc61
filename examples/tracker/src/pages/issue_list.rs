//! A project's issues: search, paging, and closing many at once. The URL holds all of its state.

tinylinks::module! { issue_list_page {
    const PER_PAGE = 10;
    const LONGEST_SEARCH = 120;

    #[route("/projects/{project}")]
    fun issues(project: Slug, q: option<string>, label: option<string>, closed: option<bool>, page: option<u32>) {
        must_read(project);
        list_view(project, search_of(q, label, closed), unwrapOr(1, page), [], [])
    }

    fun search_of(q, label, closed) {
        if strlen(unwrapOr("", q)) > LONGEST_SEARCH {
            turn_away(400, "Search too long", "Keep it to " ++ counted(LONGEST_SEARCH, "character") ++ ".")
        }
        if !contains(label, None :: map(fun(label) { Some(label) }, LABELS)) {
            turn_away(400, "Bad address", "There is no such label.")
        }
        (words = q, label = label, status = if closed == Some(true) { Closed } else { Open })
    }

    fun search_url(project, search, page) {
        var closed = if search.status == Closed { Some(true) } else { None };
        url(issues(project, search.words, search.label, closed, if page > 1 { Some(page) } else { None }))
    }

    fun list_view(project, search, wanted, ticked, errors) {
        var pages = paging(count_issues(project, search), PER_PAGE, wanted);
        var found = search_issues(project, search, pages.skip, PER_PAGE);
        var rows = for (issue <- found) { (issue, may_close(project, issue.number)) };

        var submit = form([ticked: [IssueNumber]], {
            must_read(project);
            expect_at_most(PER_PAGE, ticked);
            fun refuse(status, why) {
                abort(status, list_view(project, search, pages.page, ticked, error("ticked", why)))
            }
            if ticked == [] { refuse(422, "Tick some issues first.") }
            for (number <- ticked) {
                if author_of(project, number) == None {
                    refuse(409, "Issue #" ++ toString(number) ++ " has been deleted, so nothing was changed.")
                }
            }
            if !all(may_close(project), ticked) { refuse(403, ONLY_OWN_ISSUES) }
            for (number <- ticked) { update_status(project, number, opposite(search.status)) }
            var news = "You " ++ status_changed(search.status) ++ " " ++ counted(length(ticked), "issue") ++ ".";
            done(news, search_url(project, search, pages.page))
        });

        project_layout(project, "Issues", <>
            {search_form(project, search)}
            <form class="card list" action={submit}>
                <div class="bar">
                    <nav>{status_tab(project, search, Open)} " " {status_tab(project, search, Closed)}</nav>
                    {messages("ticked", errors)}
                    {if any(fun((_, can_tick)) { can_tick }, rows) {
                        <button>{status_verb(search.status)} " ticked"</button>
                    }}
                </div>
                <ul>{for ((issue, can_tick) <- rows) { issue_row(project, issue, can_tick, ticked) }}</ul>
                {if found == [] { nothing_found(project, search) }}
            </form>
            {pager(pages, "Newer", "Older", search_url(project, search))}
        </>)
    }

    // A plain `GET` form, so that its result can be bookmarked.
    fun search_form(project, search) {
        <form class="search" role="search" autocomplete="off" action={project_url(project)}>
            <input type="search" name="q" value={search.words} maxlength={LONGEST_SEARCH}
                placeholder="Search by words, or by #number" aria-label="Words"/>
            <select name="label" aria-label="Label">
                <option value="">"Any label"</option>
                {for (label <- LABELS) { <option selected={search.label == Some(label)}>{label}</option> }}
            </select>
            {if search.status == Closed { <input type="hidden" name="closed" value="true"/> }}
            <button>"Search"</button>
        </form>
    }

    fun status_tab(project, search, status) {
        var other = (search with status = status);
        <a href={search_url(project, other, 1)} aria-current={status == search.status}>
            {count_issues(project, other)} " " {status_name(status)}
        </a>
    }

    fun nothing_found(project, search) {
        var other = (search with status = opposite(search.status));
        var count = count_issues(project, other);
        if count == 0 { return <p class="empty">"No issues match."</p> }
        <p class="empty">
            "No " {status_name(search.status)} " issues match. "
            <a href={search_url(project, other, 1)}>"Show " {counted(count, status_name(other.status) ++ " issue")}</a>
        </p>
    }

    fun issue_row(project, issue, can_tick, ticked) {
        <li>
            {if can_tick {
                <label class="tick">
                    <input type="checkbox" name="ticked" value={issue.number} checked={contains(issue.number, ticked)}
                        aria-label={"Tick " ++ issue.title}/>
                </label>
            }}
            <div>
                <a class="title" href={url(show_issue(project, issue.number))}>{issue.title}</a>
                {label_links(project, issue)}
                <p class="muted">"#" {issue.number} " by " {issue.author} " on " <time>{issue.day}</time></p>
            </div>
            {if issue.comments > 0 { <span class="muted count">{counted(issue.comments, "comment")}</span> }}
        </li>
    }

    fun label_links(project, issue) {
        for (label <- issue.labels) {
            var search = (words = None, label = Some(label), status = issue.status);
            <>" " <a class={"label " ++ label} href={search_url(project, search, 1)}>{label}</a></>
        }
    }
} }
