CREATE TABLE logins (
    -- What the browser has in its cookie.
    id TEXT PRIMARY KEY,
    user TEXT NOT NULL REFERENCES users,
    expires INTEGER NOT NULL
) STRICT;

CREATE INDEX logins_by_user ON logins (user);
CREATE INDEX logins_by_expiry ON logins (expires);

-- Version 1 left them to tower-sessions. In its MessagePack, byte 26 is 0xA0 plus the length of the name that follows.
CREATE TABLE IF NOT EXISTS tower_sessions (id, data, expiry_date);

INSERT INTO logins
SELECT id, name, unixepoch(expiry_date) FROM tower_sessions JOIN users
ON name = CAST(substr(data, 27, instr(
    X'A1A2A3A4A5A6A7A8A9AAABACADAEAFB0B1B2B3B4B5B6B7B8B9BABBBCBDBE', substr(data, 26, 1))) AS TEXT);

DROP TABLE tower_sessions;
