CREATE TABLE IF NOT EXISTS tinylinks_submissions (
    digest BLOB PRIMARY KEY,
    redirect TEXT,
    expires INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS tinylinks_submissions_expires ON tinylinks_submissions (expires);
