-- It keeps no text, only an index of the words that `search.rs` makes.
CREATE VIRTUAL TABLE search USING fts5(
    words, labels, content = '', contentless_delete = 1,
    tokenize = "unicode61 remove_diacritics 2 categories 'L* M* N* Co'"
);

-- The issue's row in `search`, or NULL if it has yet to get one.
ALTER TABLE issues ADD COLUMN search_id INTEGER;

CREATE UNIQUE INDEX issues_by_search_id ON issues (search_id);
CREATE INDEX issues_by_status ON issues (project, status, number);

CREATE TRIGGER unindex_edited AFTER UPDATE OF title, body, labels ON issues BEGIN
    DELETE FROM search WHERE rowid = old.search_id;
    UPDATE issues SET search_id = NULL WHERE search_id = old.search_id;
END;

CREATE TRIGGER unindex_deleted AFTER DELETE ON issues BEGIN
    DELETE FROM search WHERE rowid = old.search_id;
END;
