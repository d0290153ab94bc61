CREATE TABLE IF NOT EXISTS tinylinks_submissions (
    digest BYTEA PRIMARY KEY,
    redirect TEXT,
    expires BIGINT NOT NULL
);
CREATE INDEX IF NOT EXISTS tinylinks_submissions_expires ON tinylinks_submissions (expires);
