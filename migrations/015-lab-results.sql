-- When a lab's result became known. A row holds while its import's sample is the tag's at that time,
-- so overwriting a sample and undoing that need no work here.
CREATE TABLE report_times (
  tag_id INTEGER NOT NULL REFERENCES tags (id) ON DELETE CASCADE,
  time INTEGER NOT NULL,
  import_id INTEGER NOT NULL REFERENCES imports (id) ON DELETE CASCADE,
  reported_at INTEGER NOT NULL,
  PRIMARY KEY (tag_id, time, import_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX report_times_by_import ON report_times (import_id);

-- Which of a lab's series a tag holds: its sample point and component, and as JSON its method and unit.
CREATE TABLE lab_tags (
  tag_id INTEGER PRIMARY KEY REFERENCES tags (id) ON DELETE CASCADE,
  name TEXT NOT NULL,
  variant TEXT NOT NULL,
  -- Only of a tag under an older name, which gets a copy of the results: where its own ones ended,
  -- and the import that found it.
  copied_after INTEGER,
  import_id INTEGER REFERENCES imports (id) ON DELETE CASCADE
) STRICT;
