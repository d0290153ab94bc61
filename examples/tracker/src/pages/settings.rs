//! What an owner manages. It is all one form, so that no button loses what was typed beside another.

tinylinks::module! { settings_page {
    #[route("/projects/{project}/settings")]
    fun settings(project: Slug) {
        must_manage(project);
        settings_form(project, load_details(project), [], (name = "", role = Member), [])
    }

    // It saves only what was changed in it, so it undoes nothing that another owner has done meanwhile.
    fun settings_form(project, details, changes, invitation, errors) {
        var (seen, others) = (load_details(project), other_people(project));
        var submit = form([title, summary, public: bool, roles: [result<Role, string>], name, role: option<Role>], {
            must_manage(project);
            var (mine, now) = (details_of(title, summary, public), load_details(project));
            var details = merged_details(seen, mine, now);
            var changes = filterMap(role_change, zip(others, roles));
            var invitation = (name = name, role = unwrapOr(Guest, role));
            fun refuse(status, errors) { abort(status, settings_form(project, details, changes, invitation, errors)) }

            var conflicts = clash("title", seen.title, mine.title, now.title)
                ++ clash("summary", seen.summary, mine.summary, now.summary)
                ++ role_conflicts(project, changes);
            if conflicts != [] { refuse(409, conflicts) }
            var invited = newcomers(project, invitation);
            var errors = details_errors(details) ++ error_of("name", invited);
            var (Ok(added), []) = (invited, errors) else { refuse(422, errors) };

            update_details(project, details);
            for (change <- changes ++ added) {
                must_give(project, change.user, change.to);
                update_role(project, change.user, change.to)
            }
            done("The settings were saved.", url(settings(project)))
        });
        project_layout(project, "Settings", <form class="settings" action={submit}>
            <section class="card"><h2>"Details"</h2> {details_fields(details, errors)}</section>
            {people_fields(project, others, changes, invitation, errors)}
            <div class="actions"><button class="primary">"Save settings"</button></div>
        </form>)
    }

    fun merged_details(seen: Details, mine: Details, now: Details) {
        (
            title = merged(seen.title, mine.title, now.title),
            summary = merged(seen.summary, mine.summary, now.summary),
            public = merged(seen.public, mine.public, now.public),
        )
    }

    fun clash(name, seen, mine, now) {
        error_if(mine != seen && now != seen && now != mine, name,
            "This has been changed to “" ++ now ++ "” meanwhile. Save again to replace that.")
    }
} }
