//! Making and revoking tokens for the API.

tinylinks::module! { token_page {
    const MOST_TOKENS = 10;

    #[route("/tokens")]
    fun tokens() { token_view("", []) }

    fun token_view(typed, errors) {
        var submit = form([name], {
            var (user, name) = (me(), one_line(name));
            var errors = required("name", name) ++ at_most(60, "name", name)
                ++ error_if(length(load_tokens(user)) >= MOST_TOKENS, "name", "Revoke one of your tokens first.");
            if errors != [] { abort(422, token_view(name, errors)) }
            done("Copy your token now, since it is not shown again: " ++ insert_token(user, name), url(tokens()))
        });
        var own = load_tokens(me());
        // Back must not show a secret again.
        setHeader("Cache-Control", "no-store");
        layout("Tokens", <>
            <h1>"Tokens"</h1>
            <p class="muted">"With a token, a program can list, read, open and close issues in your name."</p>
            {if own != [] { <div class="card list"><ul>{map(token_row, own)}</ul></div> }}
            <form class="card" action={submit}>
                {text_field("What it is for", "name", typed, errors)}
                <button class="primary">"Make token"</button>
            </form>
        </>)
    }

    fun token_row((id = id, name = name, day = day)) {
        <li>
            <div><span class="title">{name}</span> <p class="muted">"Made on " <time>{day}</time></p></div>
            <form action={form([], { delete_token(me(), id); done("The token was revoked.", url(tokens())) })}>
                <button class="danger" aria-label={"Revoke " ++ name}>"Revoke"</button>
            </form>
        </li>
    }
} }
