//! The routes, their markup and their forms.

pub mod accounts;
pub mod comments;
pub mod drafts;
pub mod editing;
mod failures;
pub mod fields;
pub mod frame;
pub mod issue;
pub mod issue_list;
pub mod layout;
pub mod notices;
pub mod people;
pub mod projects;
pub mod refusals;
pub mod settings;
pub mod tokens;

pub use failures::{failure_page, without_login};

tinylinks::module! { pages {
    use crate::text::text;
    use crate::pages::frame::frame;
    use crate::pages::layout::layout;
    use crate::pages::refusals::refusals;
    use crate::pages::fields::fields;
    use crate::pages::notices::notices;
    use crate::pages::accounts::account_pages;
    use crate::pages::tokens::token_page;
    use crate::pages::projects::project_pages;
    use crate::pages::settings::settings_page;
    use crate::pages::people::people;
    use crate::pages::issue_list::issue_list_page;
    use crate::pages::issue::issue_page;
    use crate::pages::comments::comment_pages;
    use crate::pages::drafts::drafts;
    use crate::pages::editing::editing_pages;
} }
