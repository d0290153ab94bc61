//! Projects, and the roles that users have in them.

use sqlx::SqlitePool;

use crate::database::begin_writing;
use crate::names::Username;

#[derive(sqlx::FromRow)]
pub struct Details {
    title: String,
    summary: String,
    public: bool,
}

#[derive(sqlx::Type)]
pub enum Role {
    Owner,
    Member,
    Guest,
}

#[derive(sqlx::FromRow)]
pub struct Person {
    user: Username,
    role: Role,
}

pub enum RoleError {
    NoSuchUser,
    LastOwner,
}

tinylinks::module! { project_store {
    extern use db: SqlitePool;
    extern struct Details { title: string, summary: string, public: bool }
    extern enum Role { Owner, Member, Guest }
    extern struct Person { user: Username, role: Role }
    extern enum RoleError { NoSuchUser, LastOwner }

    // It needs no right, since it says the same of a private project as of a missing one.
    extern async fun is_public(project: Slug) -> bool {
        sqlx::query_scalar("SELECT EXISTS (SELECT 1 FROM projects WHERE slug = ? AND public)")
            .bind(project).fetch_one(&db).await?
    }

    extern async fun given_role(user: option<Username>, project: Slug) -> option<Role>
    requires Visitor(user) {
        sqlx::query_scalar("SELECT role FROM roles WHERE user = ? AND project = ?")
            .bind(user).bind(project).fetch_optional(&db).await?
    }

    // The user's own projects, and then the other public ones.
    extern async fun listed_projects(user: option<Username>) -> [Slug] requires Visitor(user) {
        sqlx::query_scalar(
            "SELECT slug FROM projects LEFT JOIN roles ON project = slug AND user = ?
             WHERE public OR role NOTNULL ORDER BY role ISNULL, last_number DESC, slug",
        ).bind(user).fetch_all(&db).await?
    }

    extern async fun load_details(project: Slug) -> Details requires MayRead(project) {
        sqlx::query_as("SELECT title, summary, public FROM projects WHERE slug = ?")
            .bind(project).fetch_one(&db).await?
    }

    extern async fun load_people(project: Slug) -> [Person] requires MayManage(project) {
        sqlx::query_as("SELECT user, role FROM roles WHERE project = ? ORDER BY role DESC, user")
            .bind(project).fetch_all(&db).await?
    }

    // Whether the slug was free.
    extern async fun insert_project(owner: Username, project: Slug, details: Details) -> bool
    requires Posted(), LoggedIn(owner) {
        let mut transaction = begin_writing(&db).await?;
        let inserted = sqlx::query(
            "INSERT INTO projects (slug, title, summary, public) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
        ).bind(&project).bind(details.title).bind(details.summary).bind(details.public)
            .execute(&mut *transaction).await?;
        if inserted.rows_affected() == 0 {
            return false;
        }
        sqlx::query("INSERT INTO roles (project, user, role) VALUES (?, ?, 'Owner')")
            .bind(project).bind(owner).execute(&mut *transaction).await?;
        transaction.commit().await?;
        true
    }

    extern async fun update_details(project: Slug, details: Details) requires Posted(), MayManage(project) {
        sqlx::query("UPDATE projects SET title = ?, summary = ?, public = ? WHERE slug = ?")
            .bind(details.title).bind(details.summary).bind(details.public).bind(project)
            .execute(&db).await?;
    }

    // `None` takes the user out of the project.
    extern async fun update_role(project: Slug, user: Username, role: option<Role>) -> result<unit, RoleError>
    requires Posted(), MayManage(project) {
        let mut transaction = begin_writing(&db).await?;
        let change = match role {
            Some(role) => sqlx::query("REPLACE INTO roles (role, project, user) VALUES (?, ?, ?)").bind(role),
            None => sqlx::query("DELETE FROM roles WHERE project = ? AND user = ?"),
        };
        match change.bind(&project).bind(user).execute(&mut *transaction).await {
            Err(sqlx::Error::Database(error)) if error.is_foreign_key_violation() => {
                return Err(RoleError::NoSuchUser);
            }
            other => other?,
        };
        let owners: i64 = sqlx::query_scalar("SELECT count(*) FROM roles WHERE project = ? AND role = 'Owner'")
            .bind(project).fetch_one(&mut *transaction).await?;
        if owners == 0 {
            return Err(RoleError::LastOwner);
        }
        Ok(transaction.commit().await?)
    }
} }
