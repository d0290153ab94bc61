//! Finds the sealed links and forms in a served page.

/// The `href` of each sealed link, unescaped, with the link's text.
pub fn links(html: &str) -> Vec<(String, String)> {
    let page = scraper::Html::parse_document(html);
    let anchors = scraper::Selector::parse("a[href*='_k=']").unwrap();
    page.select(&anchors)
        .map(|link| (link.attr("href").unwrap().to_owned(), link.text().collect()))
        .collect()
}

/// The token of each form, with the form's text.
pub fn forms(html: &str) -> Vec<(String, String)> {
    let page = scraper::Html::parse_document(html);
    let [forms, field] = ["form[method=post]", "input[name=_k]"]
        .map(|selector| scraper::Selector::parse(selector).unwrap());
    page.select(&forms)
        .map(|form| {
            (
                form.select(&field).next().unwrap().attr("value").unwrap().to_owned(),
                form.text().collect(),
            )
        })
        .collect()
}

/// The first of `found` whose text contains `text`.
pub fn showing(found: Vec<(String, String)>, text: &str) -> String {
    found
        .into_iter()
        .find(|entry| entry.1.contains(text))
        .unwrap_or_else(|| panic!("nothing shows {text:?}"))
        .0
}
