//! What the author of an issue types: its fields, and their errors.

tinylinks::module! { drafts {
    const LABELS = ["bug", "feature", "docs", "question", "urgent"];
    const LONGEST_TEXT = 20000;

    // Only labels that are on offer are kept, each once.
    fun draft_of(title, body, ticked) {
        expect_at_most(length(LABELS), ticked);
        var labels = filter(fun(label) { contains(label, ticked) }, LABELS);
        (title = one_line(title), body = with_plain_line_ends(body), labels = labels)
    }

    fun draft_in(issue: Issue) { draft_of(issue.title, issue.body, issue.labels) }

    fun merged_draft(seen: Draft, mine: Draft, now: Draft) {
        fun is_kept(label) {
            merged(contains(label, seen.labels), contains(label, mine.labels), contains(label, now.labels))
        }
        var (title, body) = (merged(seen.title, mine.title, now.title), merged(seen.body, mine.body, now.body));
        draft_of(title, body, filter(is_kept, LABELS))
    }

    fun draft_errors(draft: Draft) {
        required("title", draft.title)
            ++ at_most(120, "title", draft.title)
            ++ at_most(LONGEST_TEXT, "body", draft.body)
    }

    fun with_upload_errors(errors, upload) {
        errors ++ switch upload {
            case None -> []
            case Some(file) if file.size > 2 * 1024 * 1024 -> error("upload", "Choose a file of at most 2 MiB.")
            case Some(file) if strlen(file.name) > 200 -> error("upload", "Give the file a shorter name.")
            // No page can fill in a file input, so say that it has been emptied.
            case Some(file) -> error_if(errors != [], "upload", "Choose " ++ file.name ++ " again.")
        }
    }

    fun draft_fields(draft, errors) {
        <>
            {text_field("Title", "title", draft.title, errors)}
            {markdown_field("Description", "body", 9, draft.body, errors)}
            <fieldset>
                <legend>"Labels"</legend>
                {for (label <- LABELS) {
                    <label class="choice">
                        <input type="checkbox" name="labels" value={label} checked={contains(label, draft.labels)}/>
                        <span class={"label " ++ label}>{label}</span>
                    </label>
                }}
            </fieldset>
            {field("Attachment, up to 2 MiB", "upload", errors,
                <input type="file" name="upload" aria-invalid={is_invalid("upload", errors)}/>)}
        </>
    }
} }
