//! Who may do what. No other module can write these events, so this is the whole policy.
//!
//! A `may_` function answers, and a `must_` function ends the request unless the answer is yes.
//! Each looks up the visitor and their role anew, since what a form captured may be out of date.
//! A form is one transaction, so no other form can change the answer before it writes.

tinylinks::module! { policy {
    // Every write requires this, so no link or typed URL can reach one.
    predicate Posted() per form;

    // These end with the request, so a form that was left open has to ask again.
    predicate Visitor(user: option<Username>) per request;
    predicate LoggedIn(user: Username) per request;
    predicate MayGuess(user: Username) per request;
    predicate MaySignUp(user: Username) per request;
    predicate KnowsPassword(user: Username) per request;
    predicate MayRead(project: Slug) per request;
    predicate MayPost(project: Slug) per request;
    predicate MayManage(project: Slug) per request;
    predicate MayGive(project: Slug, user: Username, role: option<Role>) per request;
    predicate MayEdit(project: Slug, number: IssueNumber) per request;
    predicate MayClose(project: Slug, number: IssueNumber) per request;
    predicate MayEditComment(project: Slug, id: CommentId) per request;

    // The API takes only a token, and the pages only a login. So no token can make another.
    fun visitor() { var user = if is_api() { bearer() } else { session_user() }; event Visitor(user); user }

    fun bearer() {
        var Some(sent) = header("Authorization") else { return None };
        var user = switch split(" ", sent) {
            case [scheme, secret] if lowercase(scheme) == "bearer" -> token_user(secret)
            case _ -> None
        };
        if user == None { ask_for_token("This token is wrong, or has been revoked.") }
        user
    }

    fun me() {
        var Some(user) = visitor() else { ask_to_log_in() };
        event LoggedIn(user);
        user
    }

    // Anyone may do these, but only so often.
    fun may_guess(user) { event MayGuess(user) if count_guess(user) }
    fun may_sign_up(user) { event MaySignUp(user) if count_sign_up() }

    // The slow test comes before the transaction, so the password may have been changed meanwhile.
    fun may_log_in(user, password) {
        var Some(hash) = matching_hash(user, password) else { return false };
        event KnowsPassword(user) if has_hash(user, hash)
    }

    // Makes the account if the name is free. Whoever does that has just chosen its password.
    fun try_sign_up(user, password) { event KnowsPassword(user) if insert_user(user, hash_password(password)) }

    // Whoever is logged in is at least a guest of each public project.
    fun role(project) {
        var user = visitor();
        switch given_role(user, project) {
            case None if user != None && is_public(project) -> Some(Guest)
            case given -> given
        }
    }

    fun wrote(project, number) {
        var Some(author) = author_of(project, number) else { return false };
        visitor() == Some(author)
    }

    // The role comes first, so that a wrong token is refused in a public project too.
    fun may_read(project) { event MayRead(project) if role(project) != None || is_public(project) }

    // Guests open issues and comment.
    fun may_post(project) { event MayPost(project) if role(project) != None }

    // Owners change the settings and give roles.
    fun may_manage(project) { event MayManage(project) if role(project) == Some(Owner) }

    // An owner gives or takes any role, so long as the project keeps an owner.
    fun may_give(project, user, role) {
        fun is_another(owner) { owner != user }
        event MayGive(project, user, role)
            if may_manage(project) && (role == Some(Owner) || any(is_another, load_owners(project)))
    }

    // An issue is edited or deleted by its author or an owner.
    fun may_edit(project, number) {
        event MayEdit(project, number) if role(project) == Some(Owner) || wrote(project, number)
    }

    // Members close and reopen issues too.
    fun may_close(project, number) {
        event MayClose(project, number) if role(project) == Some(Member) || may_edit(project, number)
    }

    // A comment is edited or deleted by its author or an owner.
    fun may_edit_comment(project, number, id) {
        event MayEditComment(project, id)
            if role(project) == Some(Owner) || visitor() == Some(existing_comment(project, number, id).author)
    }

    // To an outsider, a private project looks like one that does not exist.
    fun must_read(project) {
        if !may_read(project) { not_found() }
    }

    fun must_post(project) {
        must_read(project);
        if !may_post(project) { forbidden("Only those who take part in this project can write in it.") }
    }

    fun must_manage(project) {
        must_read(project);
        if !may_manage(project) { forbidden("Only an owner can manage this project.") }
    }

    fun must_give(project, user, role) {
        if !may_give(project, user, role) { forbidden("A project needs an owner. Make someone else one first.") }
    }

    fun must_edit(project, number) {
        must_read(project);
        existing_issue(project, number);
        if !may_edit(project, number) { forbidden("Only its author or an owner can change this issue.") }
    }

    fun must_close(project, number) {
        must_read(project);
        existing_issue(project, number);
        if !may_close(project, number) { forbidden(ONLY_OWN_ISSUES) }
    }

    fun must_edit_comment(project, number, id) {
        must_read(project);
        if !may_edit_comment(project, number, id) { forbidden("Only its author or an owner can change this comment.") }
    }
} }
