-- A dump of a database that release 3c4e5a1 made, with its session made to last. Never edit it.
PRAGMA journal_mode = WAL;
PRAGMA foreign_keys = OFF;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE attachments (
    project TEXT,
    number INTEGER,
    name TEXT NOT NULL,
    content_type TEXT NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (project, number),
    FOREIGN KEY (project, number) REFERENCES issues ON DELETE CASCADE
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
INSERT INTO "comments" VALUES(1,'kettle',1,'ada','It still does.','2026-12-24 23:38:26');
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
INSERT INTO "issues" VALUES('kettle',1,'ada','It leaks','At the seam.','["bug"]','Open','2026-12-24 23:38:26');
CREATE TABLE projects (
    slug TEXT PRIMARY KEY,
    title TEXT NOT NULL,
    summary TEXT NOT NULL,
    public INTEGER NOT NULL,
    -- No number is used twice, so an open form never meets another issue in place of a deleted one.
    last_number INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO "projects" VALUES('kettle','Kettle','',0,1);
CREATE TABLE roles (
    project TEXT REFERENCES projects,
    user TEXT REFERENCES users,
    role TEXT NOT NULL CHECK (role IN ('Owner', 'Member', 'Guest')),
    PRIMARY KEY (project, user)
) STRICT;
INSERT INTO "roles" VALUES('kettle','ada','Owner');
CREATE TABLE site (
    sealing_key BLOB NOT NULL,
    has_samples INTEGER NOT NULL
) STRICT;
INSERT INTO "site" VALUES(X'06E79863FF93012F96AACD3F7E0F9286FFA5E3D690C4202211999DF9DCCE7889',0);
CREATE TABLE tower_sessions
            (
                id text primary key not null,
                data blob not null,
                expiry_date integer not null
            );
INSERT INTO "tower_sessions" VALUES('3vsKB4eAO9HWdT-wXckCqg',X'93C410AA02C95DB03F75D6D13B8087070AFBDE81A475736572A361646199CD07EB07172619CE351AB0F2000000','2999-01-07T23:38:25.890941682Z');
CREATE TABLE users (
    name TEXT PRIMARY KEY,
    password_hash TEXT NOT NULL
) STRICT;
INSERT INTO "users" VALUES('ada','$argon2id$v=19$m=19456,t=2,p=1$3Mp6Nvy9XnOuiRPuURDatg$adCdtES5mZo+DUZH/jwyaCRJhAa1q/z5A+ycKf8FVCU');
CREATE INDEX comments_by_issue ON comments (project, number);
CREATE VIEW full_issues AS
SELECT issues.*, date(created) AS day, attachments.name AS attachment,
    (SELECT count(*) FROM comments WHERE (project, number) = (issues.project, issues.number)) AS comments
FROM issues LEFT JOIN attachments USING (project, number);
COMMIT;
