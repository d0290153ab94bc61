//! The full-text index of issues. What is indexed and what is asked for pass through `words` alike.

use icu_properties::CodePointMapData;
use icu_properties::props::LineBreak;
use sqlx::SqliteConnection;

/// SQLite knows the cases of only some scripts, and ends a word only at a space or a sign.
///
/// So this folds the case, and makes a word of each letter of a script that has no spaces.
fn words(text: &str) -> String {
    let mut words = String::new();
    for letter in text.chars() {
        let stands_alone = matches!(
            CodePointMapData::<LineBreak>::new().get(letter),
            LineBreak::Ideographic
                | LineBreak::ConditionalJapaneseStarter
                | LineBreak::ComplexContext
        );
        let gap = stands_alone.then_some(' ');
        // By way of capitals, so that `ß` meets `ss`, and `ς` meets `σ`.
        let folded =
            letter.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase);
        words.extend(gap.into_iter().chain(folded).chain(gap));
    }
    words
}

/// A phrase in FTS5's syntax. Nothing in the text has a meaning there.
fn phrase(text: &str) -> String {
    format!("\"{}\"", words(text).replace(['"', '\0'], " "))
}

/// The condition that an issue has this word, or a word that starts so.
pub fn has_word(word: &str) -> String {
    // One or two letters start so many words that the index would be no help.
    let last_letters = word.chars().rev().take_while(|letter| letter.is_alphanumeric()).count();
    format!("words: {}{}", phrase(word), if last_letters >= 3 { "*" } else { "" })
}

pub fn has_label(label: &str) -> String {
    format!("labels: {}", phrase(label))
}

/// Indexes each issue that is new, or has been edited.
pub async fn catch_up(db: &mut SqliteConnection) -> sqlx::Result<()> {
    const NEXT: &str =
        "SELECT rowid, title || ' ' || body, labels FROM issues WHERE search_id ISNULL LIMIT 1";
    while let Some((issue, text, labels)) =
        sqlx::query_as::<_, (i64, String, String)>(NEXT).fetch_optional(&mut *db).await?
    {
        sqlx::query(
            "INSERT INTO search (words, labels) VALUES (?, ?);
             UPDATE issues SET search_id = last_insert_rowid() WHERE rowid = ?",
        )
        .bind(words(&text))
        .bind(labels)
        .bind(issue)
        .execute(&mut *db)
        .await?;
    }
    Ok(())
}
