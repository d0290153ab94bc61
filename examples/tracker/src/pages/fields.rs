//! Fields that show their own errors. A form's errors are a list of `(field = …, text = …)`.

tinylinks::module! { fields {
    fun error(name, text) { [(field = name, text = text)] }

    fun error_if(is_wrong, name, text) { if is_wrong { error(name, text) } else { [] } }

    fun error_of(name, parsed) {
        switch parsed { case Ok(_) -> [] case Err(text) -> error(name, text) }
    }

    fun required(name, text) { error_if(is_blank(text), name, "Write something here.") }

    fun at_most(limit, name, text) {
        error_if(strlen(text) > limit, name, "Keep it to " ++ counted(limit, "character") ++ ".")
    }

    // A field that was left alone takes what someone else has saved since the form was shown.
    fun merged(seen, mine, now) { if mine == seen { now } else { mine } }

    fun errors_for(name, errors) { filter(fun(error) { error.field == name }, errors) }

    fun is_invalid(name, errors) { errors_for(name, errors) != [] }

    // The form's first error takes the focus, which scrolls it into view. Tab then goes on to its field.
    fun messages(name, errors) {
        for (error <- errors_for(name, errors)) {
            <span class="error" role="alert" tabindex="-1" autofocus={take(1, errors) == [error]}>{error.text}</span>
        }
    }

    fun field(caption, name, errors, control) {
        <label class="field"><span>{caption}</span> {messages(name, errors)} {control}</label>
    }

    fun text_field(caption, name, value, errors) {
        field(caption, name, errors, <input name={name} value={value} aria-invalid={is_invalid(name, errors)}/>)
    }

    fun markdown_field(caption, name, rows, value, errors) {
        field(caption, name, errors,
            <textarea name={name} rows={rows} placeholder="Markdown works here."
                aria-invalid={is_invalid(name, errors)}>
                {value}
            </textarea>)
    }

    // Stands at the top of a form that met another edit, with what that one saved.
    fun conflict(errors, saved) {
        if !is_invalid("conflict", errors) { return <></> }
        <div class="conflict">{messages("conflict", errors)} {saved}</div>
    }

    fun conflict_error(what) {
        error("conflict", "This " ++ what ++ " was edited while you had it open, and is now as shown here. "
            ++ "Your changes are kept in the form. Check them, and save again.")
    }

    const CHANGED_SINCE = [(field = "conflict", text = "It has changed since you were asked, so it was not deleted.")];

    fun buttons(submit, back) {
        <div class="actions">{submit} <a class="button" href={back}>"Cancel"</a></div>
    }
} }
