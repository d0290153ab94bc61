//! What pages share: the menu, a project's heading, and the pager.

tinylinks::module! { layout {
    fun layout(title, content) { document(title, account_menu(), [last_notice(), content, account_links()]) }

    fun account_links() {
        if visitor() == None { return <></> }
        <nav class="account" aria-label="Your account">
            <a href={url(change_password())}>"Change password"</a> " "
            <a href={url(tokens())}>"Tokens"</a>
        </nav>
    }

    fun account_menu() {
        switch visitor() {
            case Some(user) ->
                <form method="post" action={url(log_out())}>
                    <span class="user">{user}</span> <button>"Log out"</button>
                </form>
            case None ->
                <div>
                    <a href={login_url()}>"Log in"</a>
                    <a class="button" href={url(signup(way_back(Some(here()))))}>"Sign up"</a>
                </div>
        }
    }

    fun project_layout(project, title, content) {
        var details = load_details(project);
        layout(title ++ " · " ++ details.title, <>
            <div class="heading project">
                <div>
                    <a class="name" href={project_url(project)}>{details.title}</a> " " {visibility_badge(details)}
                    <p class="muted">{details.summary}</p>
                </div>
                <div class="actions">
                    {if may_manage(project) { <a class="button" href={url(settings(project))}>"Settings"</a> }}
                    <a class="button primary" href={url(new_issue(project))}>"New issue"</a>
                </div>
            </div>
            {content}
        </>)
    }

    fun project_url(project) { url(issues(project)) }

    fun visibility_badge(details) {
        <span class="badge">{if details.public { "Public" } else { "Private" }}</span>
    }

    // A bookmark may be for a page that has since emptied.
    fun paging(count, size, wanted) {
        var last = (count - 1) / size + 1;
        var page = if wanted > last { last } else if wanted < 1 { 1 } else { wanted };
        (page = page, last = last, skip = (page - 1) * size)
    }

    fun pager((page = page, last = last), back, onward, url_of) {
        if last == 1 { return <></> }
        fun step(text, to) { <a class="button" href={if to >= 1 && to <= last { url_of(to) }}>{text}</a> }
        <nav class="pager" aria-label="Pages">
            {step(back, page - 1)}
            <span class="muted">"Page " {page} " of " {last}</span>
            {step(onward, page + 1)}
        </nav>
    }

    fun counted(count, noun) { intToString(count) ++ " " ++ noun ++ if count == 1 { "" } else { "s" } }
} }
