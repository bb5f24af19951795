-- NULL for a file. All computed samples share one row, and all typed ones another. Neither is listed or undone.
ALTER TABLE imports ADD COLUMN origin TEXT CHECK (origin IN ('computed', 'typed'));
CREATE UNIQUE INDEX imports_by_origin ON imports (origin) WHERE origin IS NOT NULL;

-- The tags that Sightglass writes itself.
CREATE TABLE computed_tags (
  tag_id INTEGER PRIMARY KEY REFERENCES tags (id) ON DELETE CASCADE,
  source TEXT NOT NULL,
  -- NULL once its writer has been removed.
  source_id INTEGER,
  suffix TEXT NOT NULL,
  UNIQUE (source, source_id, suffix)
) STRICT;

CREATE TABLE events (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  source TEXT NOT NULL,
  source_id INTEGER NOT NULL,
  source_name TEXT NOT NULL,
  kind TEXT NOT NULL,
  message TEXT NOT NULL,
  -- In the data's time.
  began_at INTEGER NOT NULL,
  ended_at INTEGER,
  acknowledged_at INTEGER
) STRICT;
CREATE INDEX events_by_source ON events (source, source_id, acknowledged_at);
CREATE UNIQUE INDEX lasting_events ON events (source, source_id, kind) WHERE ended_at IS NULL;

CREATE TABLE sensors (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  -- The version in use.
  version INTEGER NOT NULL,
  is_running INTEGER NOT NULL,
  specification TEXT NOT NULL,
  bias TEXT NOT NULL,
  -- Where its last run left off, as JSON.
  progress TEXT,
  problem TEXT,
  -- Drawn anew with every change, so that a run which began before the change is not stored.
  revision INTEGER NOT NULL DEFAULT 0
) STRICT;

-- A version names its tags, so it outlives an undo and runs again when they return.
CREATE TABLE sensor_versions (
  sensor_id INTEGER NOT NULL REFERENCES sensors (id) ON DELETE CASCADE,
  version INTEGER NOT NULL,
  created_at INTEGER NOT NULL,
  -- What a list needs of the file, which may be megabytes long.
  outline TEXT NOT NULL,
  recipe TEXT NOT NULL,
  report TEXT,
  file TEXT NOT NULL,
  PRIMARY KEY (sensor_id, version)
) STRICT;
