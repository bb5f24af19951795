CREATE TABLE watched_folders (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  path TEXT NOT NULL UNIQUE,
  -- How its files are read, as JSON.
  options TEXT NOT NULL,
  -- Why it could not be listed at the last look.
  problem TEXT
) STRICT;

-- A row outlives its file, so a share that is empty for a while is not imported all over again.
CREATE TABLE watched_files (
  folder_id INTEGER NOT NULL REFERENCES watched_folders (id) ON DELETE CASCADE,
  name TEXT NOT NULL,
  -- The file as it was when last read. It is read again when these differ, or are NULL.
  size INTEGER,
  modified_at REAL,
  -- 1 once it has been read to its very end, a last line with no line end included.
  is_settled INTEGER NOT NULL DEFAULT 0,
  problem TEXT,
  -- Where the next reading carries on, as JSON.
  bookmark TEXT,
  -- No foreign key: an id that is no longer in `imports` tells that the import was undone.
  import_id INTEGER,
  -- The time of the latest sample taken from the file, and of the latest whose import was undone.
  to_time INTEGER,
  undone_to_time INTEGER,
  PRIMARY KEY (folder_id, name)
) STRICT, WITHOUT ROWID;

-- What a live run needs to continue the demo plant that was loaded.
CREATE TABLE demo_plant (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  seed INTEGER NOT NULL,
  -- The time of the simulation's first sample.
  origin INTEGER NOT NULL
) STRICT;
