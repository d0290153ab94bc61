//! The list of projects, and starting one.

tinylinks::module! { project_pages {
    #[route("/")]
    fun home() {
        var projects = filter(may_read, listed_projects(visitor()));
        layout("Projects", <>
            <div class="heading">
                <h1>"Projects"</h1>
                <a class="button primary" href={url(new_project())}>"New project"</a>
            </div>
            <div class="projects">{for (project <- projects) { project_card(project) }}</div>
            {if projects == [] { <p class="card empty">"There are no projects yet."</p> }}
        </>)
    }

    fun project_card(project) {
        var details = load_details(project);
        var open = count_issues(project, (status = Open, words = None, label = None));
        <article class="card">
            <h2><a href={project_url(project)}>{details.title}</a> " " {visibility_badge(details)}</h2>
            <p>{details.summary}</p>
            <p class="muted">{counted(open, "open issue")}</p>
        </article>
    }

    #[route("/new")]
    fun new_project() {
        if visitor() == None { ask_to_log_in() }
        project_form("", (title = "", summary = "", public = false), [])
    }

    fun project_form(typed, details, errors) {
        var submit = form([slug, title, summary, public: bool], {
            var details = details_of(title, summary, public);
            var parsed = parse_slug(slug);
            var errors = error_of("slug", parsed) ++ details_errors(details);
            var (Ok(project), []) = (parsed, errors) else { abort(422, project_form(slug, details, errors)) };
            if insert_project(me(), project, details) { done("The project was made.", project_url(project)) }
            abort(422, project_form(slug, details, error("slug", "That name is taken.")))
        });
        layout("New project", <form class="card narrow" action={submit}>
            <h1>"New project"</h1>
            {text_field("Short name, for its address", "slug", typed, errors)}
            {details_fields(details, errors)}
            <button class="primary">"Create project"</button>
        </form>)
    }

    fun details_of(title, summary, public) { (title = one_line(title), summary = one_line(summary), public = public) }

    fun details_errors(details) {
        required("title", details.title)
            ++ at_most(60, "title", details.title)
            ++ at_most(200, "summary", details.summary)
    }

    fun details_fields(details, errors) {
        <>
            {text_field("Title", "title", details.title, errors)}
            {text_field("Summary", "summary", details.summary, errors)}
            <label class="choice">
                <input type="checkbox" name="public" checked={details.public}/>
                "Public: any user is a guest, and anyone can read it"
            </label>
        </>
    }
} }
