//! Projects, and the roles that users have in them.

use crate::database::Db;
use crate::names::Username;

#[derive(sqlx::FromRow, tinylinks::Data)]
pub struct Details {
    title: String,
    summary: String,
    public: bool,
}

#[derive(sqlx::Type, tinylinks::Data)]
pub enum Role {
    Owner,
    Member,
    Guest,
}

#[derive(sqlx::FromRow, tinylinks::Data)]
pub struct Person {
    user: Username,
    role: Role,
}

tinylinks::module! { project_store {
    use {Details, Person, Role};
    extern transaction db: Db;

    // It says the same of a private project as of a missing one.
    #[only(policy)]
    extern async fun is_public(project: Slug) -> bool {
        sqlx::query_scalar("SELECT EXISTS (SELECT 1 FROM projects WHERE slug = ? AND public)")
            .bind(project).fetch_one(&mut *db).await?
    }

    #[only(policy)]
    extern async fun given_role(user: option<Username>, project: Slug) -> option<Role>
    requires Visitor(user) {
        sqlx::query_scalar("SELECT role FROM roles WHERE user = ? AND project = ?")
            .bind(user).bind(project).fetch_optional(&mut *db).await?
    }

    // The user's own projects, and then the other public ones.
    extern async fun listed_projects(user: option<Username>) -> [Slug] requires Visitor(user) {
        sqlx::query_scalar(
            "SELECT slug FROM projects LEFT JOIN roles ON project = slug AND user = ?
             WHERE public OR role NOTNULL ORDER BY role ISNULL, last_number DESC, slug",
        ).bind(user).fetch_all(&mut *db).await?
    }

    extern async fun load_details(project: Slug) -> Details requires MayRead(project) {
        sqlx::query_as("SELECT title, summary, public FROM projects WHERE slug = ?")
            .bind(project).fetch_one(&mut *db).await?
    }

    extern async fun load_people(project: Slug) -> [Person] requires MayManage(project) {
        sqlx::query_as("SELECT user, role FROM roles WHERE project = ? ORDER BY role DESC, user")
            .bind(project).fetch_all(&mut *db).await?
    }

    extern async fun role_of(
        project: Slug,
        #[unguarded("found only within the project")] user: Username,
    ) -> option<Role> requires MayManage(project) {
        sqlx::query_scalar("SELECT role FROM roles WHERE project = ? AND user = ?")
            .bind(project).bind(user).fetch_optional(&mut *db).await?
    }

    extern async fun load_owners(project: Slug) -> [Username] requires MayManage(project) {
        sqlx::query_scalar("SELECT user FROM roles WHERE project = ? AND role = 'Owner'")
            .bind(project).fetch_all(&mut *db).await?
    }

    // Whether the slug was free.
    extern async fun insert_project(owner: Username, #[unguarded("it must be free")] project: Slug, details: Details)
    -> bool requires Posted(), LoggedIn(owner) {
        let inserted = sqlx::query(
            "INSERT INTO projects (slug, title, summary, public) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
        ).bind(&project).bind(details.title).bind(details.summary).bind(details.public)
            .execute(&mut *db).await?;
        if inserted.rows_affected() == 0 {
            return false;
        }
        sqlx::query("INSERT INTO roles (project, user, role) VALUES (?, ?, 'Owner')")
            .bind(project).bind(owner).execute(&mut *db).await?;
        true
    }

    extern async fun update_details(project: Slug, details: Details) requires Posted(), MayManage(project) {
        sqlx::query("UPDATE projects SET title = ?, summary = ?, public = ? WHERE slug = ?")
            .bind(details.title).bind(details.summary).bind(details.public).bind(project)
            .execute(&mut *db).await?;
    }

    // `None` takes the user out of the project.
    extern async fun update_role(project: Slug, user: Username, role: option<Role>)
    requires Posted(), MayGive(project, user, role) {
        let change = match role {
            Some(role) => sqlx::query("REPLACE INTO roles (role, project, user) VALUES (?, ?, ?)").bind(role),
            None => sqlx::query("DELETE FROM roles WHERE project = ? AND user = ?"),
        };
        change.bind(project).bind(user).execute(&mut *db).await?;
    }
} }
