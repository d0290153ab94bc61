//! What an owner manages: a project's details and its people.

tinylinks::module! { settings_page {
    #[route("/projects/{project}/settings")]
    fun settings(project: Slug) {
        must_manage(project);
        settings_view(project, load_details(project), NO_INVITATION, [])
    }

    const ROLES = [Guest, Member, Owner];
    const NO_INVITATION = (name = "", role = Member);

    fun settings_view(project, details, invitation, errors) {
        project_layout(project, "Settings", <div class="settings">
            {details_form(project, details, errors)}
            <section class="card">
                <h2>"People"</h2>
                <p class="muted">
                    "Guests open issues and comment. Members also close any issue. Owners can do everything."
                </p>
                <ul class="people">{for (person <- load_people(project)) { person_row(project, person) }}</ul>
                {messages("people", errors)}
                {invitation_form(project, invitation, errors)}
            </section>
        </div>)
    }

    fun details_form(project, details, errors) {
        var submit = form([title, summary, public: bool], {
            must_manage(project);
            var details = (title = trim(title), summary = trim(summary), public = public);
            var errors = details_errors(details);
            if errors != [] { abort(422, settings_view(project, details, NO_INVITATION, errors)) }
            update_details(project, details);
            redirect(project_url(project))
        });
        <form class="card" action={submit}>
            <h2>"Details"</h2>
            {details_fields(details, errors)}
            <button class="primary">"Save details"</button>
        </form>
    }

    fun person_row(project, (user = user, role = current)) {
        var change = form([role: option<Role>], {
            must_manage(project);
            give_role(project, user, role, NO_INVITATION)
        });
        var remove = form([], {
            must_manage(project);
            give_role(project, user, None, NO_INVITATION)
        });
        <li>
            <span class="user">{user}</span>
            <form action={change}>{role_choice(current)} <button>"Change"</button></form>
            <form action={remove}><button class="danger">"Remove"</button></form>
        </li>
    }

    fun invitation_form(project, invitation, errors) {
        var submit = form([name, role: option<Role>], {
            must_manage(project);
            var invitation = (name = name, role = unwrapOr(Guest, role));
            switch parse_username(name) {
                case Ok(user) -> give_role(project, user, Some(invitation.role), invitation)
                case Err(why) -> refuse_role(project, invitation, error("name", why))
            }
        });
        <form class="invitation" action={submit}>
            {text_field("Add someone by name", "name", invitation.name, errors)}
            {role_choice(invitation.role)} <button>"Add"</button>
        </form>
    }

    fun give_role(project, user, role, invitation) {
        if !is_user(user) { refuse_role(project, invitation, error("name", "Nobody has that name.")) }
        if !may_give(project, user, role) {
            refuse_role(project, invitation, error("people", "A project needs an owner."))
        }
        update_role(project, user, role);
        // An owner may just have stepped down.
        redirect(if may_manage(project) { url(settings(project)) } else { url(home()) })
    }

    fun refuse_role(project, invitation, errors) {
        abort(422, settings_view(project, load_details(project), invitation, errors))
    }

    fun role_name(role) {
        switch role { case Guest -> "Guest" case Member -> "Member" case Owner -> "Owner" }
    }

    fun role_choice(current) {
        <select name="role" aria-label="Role">
            {for (role <- ROLES) { <option selected={role == current}>{role_name(role)}</option> }}
        </select>
    }
} }
