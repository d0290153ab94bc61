//! What pages share: the menu, a project's heading, and the replies that turn a visitor away.

tinylinks::module! { layout {
    fun layout(title, content) { document(title, account_menu(), [last_notice(), content]) }

    fun account_menu() {
        switch visitor() {
            case Some(user) ->
                <form action={form([], { end_session(); done("You have logged out.", url(home())) })}>
                    <a href={url(change_password())}>"Password"</a>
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

    fun counted(count, noun) { intToString(count) ++ " " ++ noun ++ if count == 1 { "" } else { "s" } }

    fun turn_away(status, title, text) {
        abort(status, layout(title, notice(title, text, <a class="button" href={url(home())}>"All projects"</a>)))
    }

    fun not_found() {
        if visitor() != None { turn_away(404, "Not found", "There is nothing here, or it is private.") }
        var text = "There is nothing here, or it is private. If it is yours to see, log in first.";
        abort(404, layout("Not found", notice("Not found", text, <a class="button" href={login_url()}>"Log in"</a>)))
    }

    fun forbidden(why) {
        if visitor() == None { ask_to_log_in() } else { turn_away(403, "Not allowed", why) }
    }

    fun login_url() { url(login(way_back(Some(here())))) }

    fun ask_to_log_in() { redirect(login_url()) }
} }
