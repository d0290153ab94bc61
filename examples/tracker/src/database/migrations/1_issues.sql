CREATE TABLE site (
    sealing_key BLOB NOT NULL,
    has_samples INTEGER NOT NULL
) STRICT;

CREATE TABLE users (
    name TEXT PRIMARY KEY,
    password_hash TEXT NOT NULL
) STRICT;

CREATE TABLE projects (
    slug TEXT PRIMARY KEY,
    title TEXT NOT NULL,
    summary TEXT NOT NULL,
    public INTEGER NOT NULL,
    -- No number is used twice, so an open form never meets another issue in place of a deleted one.
    last_number INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE roles (
    project TEXT REFERENCES projects,
    user TEXT REFERENCES users,
    role TEXT NOT NULL CHECK (role IN ('Owner', 'Member', 'Guest')),
    PRIMARY KEY (project, user)
) STRICT;

CREATE TABLE issues (
    project TEXT REFERENCES projects,
    number INTEGER,
    author TEXT NOT NULL REFERENCES users,
    title TEXT NOT NULL,
    body TEXT NOT NULL,
    labels TEXT NOT NULL CHECK (json_type(labels) = 'array'),
    status TEXT NOT NULL DEFAULT 'Open' CHECK (status IN ('Open', 'Closed')),
    created TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP,
    PRIMARY KEY (project, number)
) STRICT;

CREATE TABLE comments (
    id INTEGER PRIMARY KEY,
    project TEXT NOT NULL,
    number INTEGER NOT NULL,
    author TEXT NOT NULL REFERENCES users,
    body TEXT NOT NULL,
    created TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP,
    FOREIGN KEY (project, number) REFERENCES issues ON DELETE CASCADE
) STRICT;

CREATE INDEX comments_by_issue ON comments (project, number);

CREATE TABLE attachments (
    project TEXT,
    number INTEGER,
    name TEXT NOT NULL,
    content_type TEXT NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (project, number),
    FOREIGN KEY (project, number) REFERENCES issues ON DELETE CASCADE
) STRICT;

CREATE VIEW full_issues AS
SELECT issues.*, date(created) AS day, attachments.name AS attachment,
    (SELECT count(*) FROM comments WHERE (project, number) = (issues.project, issues.number)) AS comments
FROM issues LEFT JOIN attachments USING (project, number);
