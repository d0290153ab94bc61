-- Each edit adds one to a `version`, so that a form can tell whether it shows the latest.
ALTER TABLE issues ADD COLUMN version INTEGER NOT NULL DEFAULT 1;

ALTER TABLE comments RENAME TO old_comments;

CREATE TABLE comments (
    -- No id is used twice, so an open form never meets another comment in place of a deleted one.
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    project TEXT NOT NULL,
    number INTEGER NOT NULL,
    author TEXT NOT NULL REFERENCES users,
    body TEXT NOT NULL,
    created TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP,
    version INTEGER NOT NULL DEFAULT 1,
    FOREIGN KEY (project, number) REFERENCES issues ON DELETE CASCADE
) STRICT;

INSERT INTO comments SELECT *, 1 FROM old_comments;

DROP VIEW full_issues;
DROP TABLE old_comments;

CREATE INDEX comments_by_issue ON comments (project, number);

CREATE VIEW full_issues AS
SELECT issues.*, date(created) AS day, attachments.name AS attachment,
    (SELECT count(*) FROM comments WHERE (project, number) = (issues.project, issues.number)) AS comments
FROM issues LEFT JOIN attachments USING (project, number);

UPDATE attachments SET content_type = 'application/octet-stream' WHERE octet_length(content_type) > 255;
