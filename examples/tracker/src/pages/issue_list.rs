//! A project's issues: search, paging, and closing many at once. The URL holds all of its state.

tinylinks::module! { issue_list_page {
    const PER_PAGE = 10;
    const LONGEST_SEARCH = 120;

    #[route("/projects/{project}")]
    fun issues(project: Slug, q: option<string>, label: option<string>, closed: option<bool>, page: option<u32>) {
        must_read(project);
        if strlen(unwrapOr("", q)) > LONGEST_SEARCH {
            turn_away(400, "Search too long", "Keep it to " ++ counted(LONGEST_SEARCH, "character") ++ ".")
        }
        if !contains(label, None :: map(fun(label) { Some(label) }, LABELS)) {
            turn_away(400, "Bad address", "There is no such label.")
        }
        var search = (words = q, label = label, status = if closed == Some(true) { Closed } else { Open });
        list_view(project, search, unwrapOr(1, page), [])
    }

    fun search_url(project, search, page) {
        var closed = if search.status == Closed { Some(true) } else { None };
        url(issues(project, search.words, search.label, closed, if page > 1 { Some(page) } else { None }))
    }

    fun list_view(project, search, wanted, errors) {
        var last = (count_issues(project, search) - 1) / PER_PAGE + 1;
        // A bookmark may be for a page that has since emptied.
        var page = if wanted > last { last } else if wanted < 1 { 1 } else { wanted };
        var found = search_issues(project, search, (page - 1) * PER_PAGE, PER_PAGE);
        var rows = for (issue <- found) { (issue, may_close(project, issue.number)) };

        var submit = form(["ticked" as numbers: [IssueNumber]], {
            must_close(project, numbers);
            if numbers == [] {
                abort(422, list_view(project, search, page, error("ticked", "Tick some issues first.")))
            }
            if any(is_deleted(project), numbers) {
                var why = "One of those issues has been deleted, so nothing was changed.";
                abort(409, list_view(project, search, page, error("ticked", why)))
            }
            for (number <- numbers) { update_status(project, number, opposite(search.status)) }
            redirect(search_url(project, search, page))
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
                <ul>{for ((issue, can_tick) <- rows) { issue_row(project, issue, can_tick) }}</ul>
                {if found == [] { nothing_found(project, search) }}
            </form>
            {if last > 1 { pager(project, search, page, last) }}
        </>)
    }

    // A plain `GET` form, so that its result can be bookmarked.
    fun search_form(project, search) {
        <form class="search" role="search" action={project_url(project)}>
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

    fun issue_row(project, issue, can_tick) {
        <li>
            {if can_tick {
                <input type="checkbox" name="ticked" value={issue.number} aria-label={"Tick " ++ issue.title}/>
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

    fun pager(project, search, page, last) {
        fun step(text, to) {
            <a class="button" href={if to >= 1 && to <= last { search_url(project, search, to) }}>{text}</a>
        }
        <nav class="pager" aria-label="Pages">
            {step("Newer", page - 1)}
            <span class="muted">"Page " {page} " of " {last}</span>
            {step("Older", page + 1)}
        </nav>
    }
} }
