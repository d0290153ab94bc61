//! Every query, each under the rights that it requires. They trust the checker, and test none.
//!
//! All that a form calls is one transaction, so what its guards saw still holds when it writes.

pub mod accounts;
pub mod comments;
pub mod issues;
pub mod logins;
pub mod projects;
pub mod search;
pub mod tokens;

tinylinks::module! { store {
    use crate::names::names;
    use crate::store::accounts::account_store;
    use crate::store::comments::comment_store;
    use crate::store::issues::issue_store;
    use crate::store::logins::login_store;
    use crate::store::projects::project_store;
    use crate::store::search::search_store;
    use crate::store::tokens::token_store;
} }
