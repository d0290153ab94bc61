//! Who has which role. A change is `(user = …, from = …, to = …)`, where `None` is no role.

tinylinks::module! { people {
    // An owner's own role is changed only at `leave`, which asks first.
    fun other_people(project) {
        var myself = visitor();
        filter(fun(person) { Some(person.user) != myself }, load_people(project))
    }

    fun role_change((person, chosen)) {
        fun to(role) { Some((user = person.user, from = Some(person.role), to = role)) }
        switch chosen {
            case Ok(role) if role != person.role -> to(Some(role))
            case Err("") -> to(None)
            case _ -> None
        }
    }

    fun role_conflicts(project, changes) {
        for (change <- filter(fun(change) { role_of(project, change.user) != change.from }, changes)) {
            (field = "people", text = "The role of " ++ toString(change.user)
                ++ " has been changed or taken away meanwhile, so nothing was saved.")
        }
    }

    // The change that adds whoever was named, if anyone was.
    fun newcomers(project, invitation) {
        if is_blank(invitation.name) { return Ok([]) }
        switch parse_username(invitation.name) {
            case Err(why) -> Err(why)
            case Ok(user) if !is_user(user) -> Err("Nobody has that name.")
            case Ok(user) if role_of(project, user) != None ->
                Err("They already have a role here. Change it in the list.")
            case Ok(user) -> Ok([(user = user, from = None, to = Some(invitation.role))])
        }
    }

    fun people_fields(project, others, changes, invitation, errors) {
        <section class="card">
            <h2>"People"</h2>
            <p class="muted">
                "Guests open issues and comment. Members also close any issue. Owners can do everything."
            </p>
            {messages("people", errors)}
            <ul class="people">
                <li>
                    <span class="user">"You, an owner"</span> <a href={url(leave(project))}>"Step down or leave"</a>
                </li>
                {for (person <- others) { person_row(person, changes) }}
            </ul>
            <div class="invitation">
                {text_field("Add someone by name", "name", invitation.name, errors)}
                <select name="role" aria-label="Their role">{role_options(Some(invitation.role))}</select>
                <button>"Add"</button>
            </div>
        </section>
    }

    fun person_row((user = user, role = role), changes) {
        var chosen = switch find(fun(change) { change.user == user && change.from == Some(role) }, changes) {
            case Some(change) -> change.to
            case None -> Some(role)
        };
        <li>
            <span class="user">{user}</span>
            <select name="roles" aria-label={"Role of " ++ toString(user)}>
                {role_options(chosen)} <option value="" selected={chosen == None}>"Remove"</option>
            </select>
        </li>
    }

    fun role_options(chosen) {
        for ((role, name) <- [(Guest, "Guest"), (Member, "Member"), (Owner, "Owner")]) {
            <option selected={Some(role) == chosen}>{name}</option>
        }
    }

    #[route("/projects/{project}/leave")]
    fun leave(project: Slug) {
        must_manage(project);
        var submit = form([stay: bool], {
            must_manage(project);
            var (user, role) = (me(), if stay { Some(Member) } else { None });
            must_give(project, user, role);
            update_role(project, user, role);
            if stay { done("You are now a member.", project_url(project)) }
            done("You have left the project.", url(home()))
        });
        project_layout(project, "Step down or leave", <form class="card narrow" action={submit}>
            <h1>"Step down or leave?"</h1>
            <p>
                "You will no longer be an owner, and only another owner can undo that. "
                "If you leave a private project, you can no longer read it."
            </p>
            {buttons(<>
                <button class="primary danger">"Leave project"</button>
                <button class="danger" name="stay" value="true">"Stay as a member"</button>
            </>, url(settings(project)))}
        </form>)
    }
} }
