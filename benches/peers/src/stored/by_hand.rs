//! The site in axum, sqlx and maud.

use std::time::UNIX_EPOCH;

use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Redirect};
use axum::routing::get;
use axum::{Form, Router};
use sqlx::{SqliteConnection, SqlitePool};

use super::queries::{self, Store};
use crate::list::maud_markup;
use crate::routes::user;
use crate::site::html_reply;

pub async fn by_hand(store: &Store) -> sqlx::Result<Router> {
    Ok(Router::new()
        .route("/projects/{project}/issues", get(list))
        .route("/projects/{project}/comments", get(form).post(comment))
        .with_state(SqlitePool::connect_with(store.options.clone()).await?))
}

fn failed(_: sqlx::Error) -> StatusCode {
    StatusCode::INTERNAL_SERVER_ERROR
}

async fn must_be_member(
    db: &mut SqliteConnection,
    user: &str,
    project: i64,
) -> Result<(), StatusCode> {
    let is_member = queries::is_member(db, user, project).await.map_err(failed)?;
    if is_member { Ok(()) } else { Err(StatusCode::FORBIDDEN) }
}

async fn list(
    State(pool): State<SqlitePool>,
    Path(project): Path<i64>,
    headers: HeaderMap,
) -> Result<impl IntoResponse, StatusCode> {
    let mut db = pool.begin().await.map_err(failed)?;
    must_be_member(&mut db, user(&headers), project).await?;
    let issues = queries::issues(&mut db, project).await.map_err(failed)?;
    db.commit().await.map_err(failed)?;
    Ok(html_reply(maud_markup(project, &issues)))
}

async fn form() -> impl IntoResponse {
    html_reply(maud::html! { form method="post" {
        input type="hidden" name="key" value=(format!("{:032x}", rand::random::<u128>()));
        input name="text";
        button { "Submit" }
    } })
}

#[derive(serde::Deserialize)]
struct Comment {
    key: String,
    text: String,
}

async fn comment(
    State(pool): State<SqlitePool>,
    Path(project): Path<i64>,
    headers: HeaderMap,
    Form(Comment { key, text }): Form<Comment>,
) -> Result<Redirect, StatusCode> {
    let (user, target) = (user(&headers), format!("/projects/{project}/issues"));
    let expires = UNIX_EPOCH.elapsed().unwrap_or_default().as_secs() as i64 + 24 * 60 * 60;
    let mut db = pool.begin().await.map_err(failed)?;
    let record = sqlx::query("INSERT INTO submissions VALUES (?, ?, ?) ON CONFLICT DO NOTHING");
    let record = record.bind(key).bind(&target).bind(expires);
    if record.execute(&mut *db).await.map_err(failed)?.rows_affected() == 1 {
        must_be_member(&mut db, user, project).await?;
        queries::add_comment(&mut db, project, user, &text).await.map_err(failed)?;
    }
    db.commit().await.map_err(failed)?;
    Ok(Redirect::to(&target))
}
