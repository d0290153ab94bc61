//! Logging in and signing up.

/// Whether the forms at this path act for whoever types in them, and not for who is logged in.
///
/// Such a page must not show the menu.
pub fn is_for_anyone(path: &str) -> bool {
    matches!(path, "/login" | "/signup" | "/welcome")
}

tinylinks::module! { account_pages {
    fun local_or_home(next) {
        switch next { case Some(path) if isLocal(path) -> path case _ -> "/" }
    }

    #[route("/login")]
    fun login(next: option<string>) { login_form(next, <></>, "", []) }

    fun login_form(next, greeting, typed, errors) {
        // A double click drops the first reply with its cookie, so the second click must run too.
        // And to record it would take the write lock, which a second try holds while it hashes.
        var submit = #[repeatable] form([name, password], switch parse_username(name) {
            case Ok(user) -> log_in(user, password, next, name)
            case Err(why) -> refuse_login(next, name, error("name", why))
        });
        document("Log in", <></>, <form class="card narrow" action={submit}>
            <h1>"Log in"</h1>
            {greeting}
            {credentials(typed, "current-password", errors)}
            <button class="primary">"Log in"</button>
            <p class="muted">"New here? " <a href={url(signup(next))}>"Sign up"</a></p>
        </form>)
    }

    fun log_in(user, password, next, typed) {
        if !may_log_in(user, password) {
            refuse_login(next, typed, error("password", "The name or the password is wrong."))
        }
        start_session(user);
        redirect(local_or_home(next))
    }

    fun refuse_login(next, typed, errors) { abort(422, login_form(next, <></>, typed, errors)) }

    #[route("/signup")]
    fun signup(next: option<string>) { signup_form(next, "", []) }

    fun signup_form(next, typed, errors) {
        var submit = form([name, password], {
            var parsed = parse_username(name);
            var errors = error_of("name", parsed)
                ++ error_if(strlen(password) < 10, "password", "Use at least 10 characters.")
                ++ at_most(200, "password", password);
            var (Ok(user), []) = (parsed, errors) else { abort(422, signup_form(next, name, errors)) };
            if !try_sign_up(user, password) {
                abort(422, signup_form(next, name, error("name", "That name is taken.")))
            }
            start_session(user);
            redirect(url(welcome(trim(name), next)))
        });
        document("Sign up", <></>, <form class="card narrow" action={submit}>
            <h1>"Sign up"</h1>
            {credentials(typed, "new-password", errors)}
            <button class="primary">"Sign up"</button>
            <p class="muted">"Have an account? " <a href={url(login(next))}>"Log in"</a></p>
        </form>)
    }

    // The second click of a double click is sent here too, but may lack the cookie of the first.
    #[route("/welcome")]
    fun welcome(name: string, next: option<string>) {
        switch parse_username(name) {
            case Ok(user) if visitor() == Some(user) -> redirect(local_or_home(next))
            case _ -> login_form(next, <p role="status">"Your account was made. Now log in."</p>, name, [])
        }
    }

    // The name comes back after an error, but never the password.
    fun credentials(name, autocomplete, errors) {
        [
            field("Name", "name", errors,
                <input name="name" value={name} autocomplete="username" autocapitalize="none" autofocus
                    aria-invalid={is_invalid("name", errors)}/>),
            field("Password", "password", errors,
                <input name="password" type="password" autocomplete={autocomplete}
                    aria-invalid={is_invalid("password", errors)}/>),
        ]
    }
} }
