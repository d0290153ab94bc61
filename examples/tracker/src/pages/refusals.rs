//! The replies that turn a visitor away: a page, or JSON for the API.

tinylinks::module! { refusals {
    fun go_back() { if is_api() { "" } else { " If you had typed something, go back to copy it." } }

    fun turn_to(status, title, text, button, onward) {
        if is_api() { problem(status, text) }
        abort(status, layout(title, notice(title, text, <a class="button" href={onward}>{button}</a>)))
    }

    fun turn_away(status, title, text) { turn_to(status, title, text, "All projects", url(home())) }

    fun not_found() {
        var text = "There is nothing here, or it is private.";
        if is_api() || visitor() != None { turn_away(404, "Not found", text) }
        turn_to(404, "Not found", text ++ " If it is yours to see, log in first.", "Log in", login_url())
    }

    fun forbidden(why) {
        if visitor() == None { ask_to_log_in() } else { turn_away(403, "Not allowed", why ++ go_back()) }
    }

    fun login_url() { url(login(way_back(Some(here())))) }

    fun ask_to_log_in() { if is_api() { ask_for_token("This needs a token.") } else { redirect(login_url()) } }

    // No number is used twice, so one that has been given out and is missing was deleted.
    fun existing_issue(project, number) {
        switch load_issue(project, number) {
            case Some(issue) -> issue
            case None if number < IssueNumber(1) || number > last_number(project) -> not_found()
            case None ->
                var text = "Issue #" ++ toString(number) ++ " has been deleted." ++ go_back();
                turn_to(410, "Deleted", text, "All issues", project_url(project))
        }
    }

    fun existing_comment(project, number, id) {
        var Some(comment) = load_comment(project, number, id) else {
            var back = url(show_issue(project, existing_issue(project, number).number));
            turn_to(410, "Deleted", "This comment has been deleted." ++ go_back(), "To the issue", back)
        };
        comment
    }

    // No page offers more, so no more are worked through.
    fun expect_at_most(most, items) {
        if drop(most, items) != [] { turn_away(400, "Bad request", "The form has more choices than it offered.") }
    }
} }
