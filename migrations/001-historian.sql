-- Times are milliseconds since 1970 in UTC.

CREATE TABLE tags (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  unit TEXT,
  -- A text tag's strings as a JSON array, which its samples index. NULL for a numeric tag.
  labels TEXT,
  count INTEGER NOT NULL DEFAULT 0,
  -- Drawn anew with every change to the tag's samples, so a result knows when it is out of date.
  -- A counter would repeat itself after a restore.
  revision INTEGER NOT NULL DEFAULT 0
) STRICT;

-- A renamed tag's earlier names, which the plant's exports go on using. None is a tag's present name.
CREATE TABLE old_tag_names (
  name TEXT PRIMARY KEY,
  tag_id INTEGER NOT NULL REFERENCES tags (id) ON DELETE CASCADE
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

-- What each import gave each tag, so that it can be undone.
CREATE TABLE contributions (
  import_id INTEGER NOT NULL REFERENCES imports (id) ON DELETE CASCADE,
  tag_id INTEGER NOT NULL REFERENCES tags (id) ON DELETE CASCADE,
  unit TEXT,
  is_text INTEGER NOT NULL,
  from_time INTEGER NOT NULL,
  to_time INTEGER NOT NULL,
  samples INTEGER NOT NULL,
  PRIMARY KEY (import_id, tag_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX contributions_by_tag ON contributions (tag_id);

-- The samples are kept apart from their summaries, so a long trend reads few pages.
CREATE TABLE chunk_data (
  id INTEGER PRIMARY KEY,
  outline BLOB,
  -- Runs of (import id, length): which import each sample came from.
  sources BLOB NOT NULL,
  -- CRC-32 of times and vals. SQLite does not notice damage inside a blob.
  checksum INTEGER NOT NULL,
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
  checksum INTEGER NOT NULL,
  times BLOB,
  vals BLOB NOT NULL
) STRICT;
CREATE INDEX overwritten_by_tag ON overwritten (tag_id, to_time, from_time);
CREATE INDEX overwritten_by_import ON overwritten (import_id, tag_id);
