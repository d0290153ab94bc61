//! Logging in and out, signing up and changing a password.

/// Whether the forms at this path act for whoever types in them, and not for who is logged in.
///
/// Such a page must not show the menu.
pub fn is_for_anyone(path: &str) -> bool {
    matches!(path, "/login" | "/signup" | "/password" | "/welcome")
}

tinylinks::module! { account_pages {
    const TOO_OFTEN = "There have been too many tries. Wait a few minutes, and try again.";
    const WRONG = "The name or the password is wrong.";

    // The page to come back to, if it is on this site and leaves room in a URL.
    fun way_back(next) {
        switch next { case Some(path) if isLocal(path) && strlen(url(login(next))) <= 2000 -> next case _ -> None }
    }

    #[route("/login")]
    fun login(next: option<string>) { login_form(way_back(next), <></>, "", []) }

    fun login_form(next, greeting, typed, errors) {
        // A double click drops the first reply with its cookie, so the second click must run too.
        var submit = #[repeatable] form([name, password], {
            fun refuse(status, errors) { abort(status, login_form(next, <></>, name, errors)) }
            var user = switch parse_username(name) {
                case Ok(user) -> user
                case Err(why) -> refuse(422, error("name", why))
            };
            if !may_guess(user) { refuse(429, error("password", TOO_OFTEN)) }
            if !may_log_in(user, password) { refuse(422, error("password", WRONG)) }
            start_session(user);
            done("You have logged in.", unwrapOr("/", next))
        });
        document("Log in", <></>, <form class="card narrow" action={submit}>
            <h1>"Log in"</h1>
            {greeting}
            {name_field(typed, errors)}
            {password_field("Password", "password", "current-password", errors)}
            <button class="primary">"Log in"</button>
            <p class="muted">"New here? " <a href={url(signup(next))}>"Sign up"</a></p>
        </form>)
    }

    // A sealed form would end with its login, and so refuse the second click of a double click.
    #[route(POST, "/logout")]
    fun log_out() { end_session(); done("You have logged out.", url(home())) }

    #[route("/signup")]
    fun signup(next: option<string>) { signup_form(way_back(next), "", []) }

    fun signup_form(next, typed, errors) {
        var submit = form([name, password], {
            fun refuse(status, errors) { abort(status, signup_form(next, name, errors)) }
            var parsed = parse_username(name);
            var errors = error_of("name", parsed) ++ password_errors("password", password);
            var (Ok(user), []) = (parsed, errors) else { refuse(422, errors) };
            if !may_sign_up(user) { refuse(429, error("password", TOO_OFTEN)) }
            if !try_sign_up(user, password) { refuse(422, error("name", "That name is taken.")) }
            start_session(user);
            done("Your account was made.", url(welcome(user, next)))
        });
        document("Sign up", <></>, <form class="card narrow" action={submit}>
            <h1>"Sign up"</h1>
            {name_field(typed, errors)}
            {password_field("Password", "password", "new-password", errors)}
            <button class="primary">"Sign up"</button>
            <p class="muted">"Have an account? " <a href={url(login(next))}>"Log in"</a></p>
        </form>)
    }

    #[route("/password")]
    fun change_password() { password_form(switch visitor() { case Some(user) -> toString(user) case None -> "" }, []) }

    fun password_form(typed, errors) {
        var submit = form([name, password, new], {
            fun refuse(status, errors) { abort(status, password_form(name, errors)) }
            var parsed = parse_username(name);
            var errors = error_of("name", parsed) ++ password_errors("new", new);
            var (Ok(user), []) = (parsed, errors) else { refuse(422, errors) };
            if !may_guess(user) { refuse(429, error("password", TOO_OFTEN)) }
            var hash = hash_password(new);
            if !may_log_in(user, password) { refuse(422, error("password", WRONG)) }
            update_password(user, hash);
            start_session(user);
            var news = "Your password was changed, and your tokens and other logins have ended.";
            done(news, url(welcome(user, None, Some(true))))
        });
        document("Change password", <></>, <form class="card narrow" action={submit}>
            <h1>"Change password"</h1>
            {name_field(typed, errors)}
            {password_field("Current password", "password", "current-password", errors)}
            {password_field("New password", "new", "new-password", errors)}
            {buttons(<button class="primary">"Change password"</button>, url(home()))}
        </form>)
    }

    // The second click of a double click is sent here too, but may lack the cookie of the first.
    #[route("/welcome")]
    fun welcome(name: Username, next: option<string>, changed: option<bool>) {
        var next = way_back(next);
        if visitor() == Some(name) { redirect(unwrapOr("/", next)) }
        var news = if changed == Some(true) { "Your password was changed." } else { "Your account was made." };
        login_form(next, <p role="status">{news} " Now log in."</p>, toString(name), [])
    }

    fun password_errors(name, password) {
        error_if(strlen(password) < 10, name, "Use at least 10 characters.") ++ at_most(200, name, password)
    }

    fun name_field(value, errors) {
        field("Name", "name", errors,
            <input name="name" value={value} autocomplete="username" autocapitalize="none" autofocus={errors == []}
                aria-invalid={is_invalid("name", errors)}/>)
    }

    // What was typed in it never comes back.
    fun password_field(caption, name, autocomplete, errors) {
        field(caption, name, errors,
            <input name={name} type="password" autocomplete={autocomplete} aria-invalid={is_invalid(name, errors)}/>)
    }
} }
