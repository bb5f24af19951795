-- The folders that Sightglass writes to by itself.
CREATE TABLE destinations (
  purpose TEXT PRIMARY KEY CHECK (purpose IN ('outputs', 'backups')),
  -- NULL for backups beside the database.
  path TEXT,
  -- 1 if only a restored backup names it, so nothing is written there.
  is_on_hold INTEGER NOT NULL DEFAULT 0,
  -- When it last got a loop report, or a backup.
  written_at INTEGER,
  -- Only of backups: how often they are made, and how many are kept.
  every_days INTEGER,
  keep INTEGER
) STRICT;

-- The backups that the schedule wrote. It deletes no other file.
CREATE TABLE scheduled_backups (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  path TEXT NOT NULL UNIQUE,
  bytes INTEGER NOT NULL
) STRICT;

-- How long samples are kept. With no row, for ever.
CREATE TABLE retention (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  days INTEGER NOT NULL
) STRICT;

-- The tags that have lost their samples before `time` to retention. Figures of those days cannot be worked out again.
CREATE TABLE expiries (
  tag_id INTEGER PRIMARY KEY REFERENCES tags (id) ON DELETE CASCADE,
  time INTEGER NOT NULL
) STRICT;

-- The bytes in use at the first look of each of the last few days.
CREATE TABLE database_sizes (
  time INTEGER PRIMARY KEY,
  bytes INTEGER NOT NULL
) STRICT;
