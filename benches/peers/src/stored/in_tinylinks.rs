//! The site in tinylinks. Its program is built anew for each request.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::response::Response;
use sqlx::Sqlite;
use sqlx::pool::PoolOptions;
use tinylinks::serve::Server;
use tinylinks::{Database, Page, Program};

use super::queries::{self, Store};
use crate::routes::user;

fn program(db: &Database<Sqlite>, user: &str) -> Program<Page> {
    tinylinks::tinylinks! {
        use crate::list::in_tinylinks::list_page;
        predicate Member(project: int) per request;
        predicate Posted() per form;
        extern transaction db;
        extern var user: string = user.to_owned();

        #[only(must_be_member)]
        extern async fun is_member(user: string, project: int) -> bool {
            queries::is_member(db, &user, project).await?
        }
        extern async fun issues(project: int) -> [Issue] requires Member(project) {
            queries::issues(db, project).await?
        }
        extern async fun add_comment(project: int, user: string, text: string)
            requires Posted(), Member(project) {
            queries::add_comment(db, project, &user, &text).await?
        }

        fun must_be_member(project) {
            if !is_member(user, project) { abort(403, <p>"Members only"</p>) }
            event Member(project);
        }

        #[route("/")]
        fun home() { <p>"Home"</p> }

        #[route("/projects/{project}/issues")]
        fun list(project: int) {
            must_be_member(project);
            issue_list(project, issues(project))
        }

        #[route("/projects/{project}/comments")]
        fun comment(project: int) {
            form([text], {
                must_be_member(project);
                add_comment(project, user, text);
                redirect(url(list(project)))
            })
        }
    }
}

pub async fn tinylinks(store: &Store) -> sqlx::Result<Router> {
    async fn serve(site: State<Arc<(Server, Database<Sqlite>)>>, request: Request) -> Response {
        let (server, db) = &**site;
        server.respond(&program(db, user(request.headers())), request).await
    }

    let db = Database::connect_with(PoolOptions::new(), store.options.clone()).await?;
    Ok(Router::new().fallback(serve).with_state(Arc::new((crate::sealing::server(), db))))
}
