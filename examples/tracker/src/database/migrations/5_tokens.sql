CREATE TABLE api_tokens (
    -- No id is used twice, so an open form never revokes another token in place of a revoked one.
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    user TEXT NOT NULL REFERENCES users,
    name TEXT NOT NULL,
    -- SHA-256. The token itself is not kept.
    hash BLOB NOT NULL UNIQUE,
    created TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP
) STRICT;

CREATE INDEX api_tokens_by_user ON api_tokens (user);
