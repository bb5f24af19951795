-- Times are milliseconds since 1970 in UTC.

CREATE TABLE tags (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  unit TEXT,
  -- A text tag's strings as a JSON array, which its samples index. NULL for a numeric tag.
  labels TEXT,
  count INTEGER NOT NULL DEFAULT 0,
  -- Rises with every change to the tag's samples, so a result knows when it is out of date.
  revision INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE imports (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  file TEXT NOT NULL,
  -- Hashes of the file and of how it was read, which tell a repeated import.
  content_hash TEXT,
  reading_hash TEXT,
  imported_at INTEGER NOT NULL,
  from_time INTEGER,
  to_time INTEGER,
  tags INTEGER NOT NULL DEFAULT 0,
  samples INTEGER NOT NULL DEFAULT 0,
  warnings TEXT NOT NULL DEFAULT '[]'
) STRICT;
CREATE INDEX imports_by_content ON imports (content_hash);

-- The samples are kept apart from their summaries, so a long trend reads few pages.
CREATE TABLE chunk_data (
  id INTEGER PRIMARY KEY,
  outline BLOB,
  -- Runs of (import id, length): which import each sample came from.
  sources BLOB NOT NULL,
  -- NULL where the samples are evenly spaced.
  times BLOB,
  vals BLOB NOT NULL
) STRICT;

-- A tag's chunks never overlap in time.
CREATE TABLE chunks (
  tag_id INTEGER NOT NULL REFERENCES tags (id),
  from_time INTEGER NOT NULL,
  to_time INTEGER NOT NULL,
  count INTEGER NOT NULL,
  min REAL,
  max REAL,
  data_id INTEGER NOT NULL,
  PRIMARY KEY (tag_id, from_time)
) STRICT, WITHOUT ROWID;

-- Samples that a later import replaced, in the order of their replacement.
CREATE TABLE overwritten (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  tag_id INTEGER NOT NULL REFERENCES tags (id) ON DELETE CASCADE,
  import_id INTEGER NOT NULL REFERENCES imports (id) ON DELETE CASCADE,
  from_time INTEGER NOT NULL,
  to_time INTEGER NOT NULL,
  times BLOB,
  vals BLOB NOT NULL
) STRICT;
CREATE INDEX overwritten_by_tag ON overwritten (tag_id, to_time);
CREATE INDEX overwritten_by_import ON overwritten (import_id);
