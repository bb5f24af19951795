CREATE TABLE estimators (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  -- The version in use.
  version INTEGER NOT NULL,
  is_running INTEGER NOT NULL,
  -- The data's time at its last restart. No later version starts before it.
  restarted_at INTEGER,
  -- What its last run found, as JSON.
  progress TEXT,
  problem TEXT,
  -- Drawn anew with every change, so that a run which began before the change is not stored.
  revision INTEGER NOT NULL DEFAULT 0
) STRICT;

-- A version names its tags, so it outlives an undo and runs again when they return.
CREATE TABLE estimator_versions (
  estimator_id INTEGER NOT NULL REFERENCES estimators (id) ON DELETE CASCADE,
  version INTEGER NOT NULL,
  created_at INTEGER NOT NULL,
  note TEXT NOT NULL,
  text TEXT NOT NULL,
  bindings TEXT NOT NULL,
  settings TEXT NOT NULL,
  -- What a list needs of the model, without compiling it.
  outline TEXT NOT NULL,
  PRIMARY KEY (estimator_id, version)
) STRICT;

-- All that an estimator knew after the row at `time`. The blobs are lists of 64-bit floats.
CREATE TABLE estimator_checkpoints (
  estimator_id INTEGER NOT NULL REFERENCES estimators (id) ON DELETE CASCADE,
  row_count INTEGER NOT NULL,
  time INTEGER NOT NULL,
  divergence TEXT,
  estimate BLOB NOT NULL,
  innovations BLOB NOT NULL,
  filter BLOB NOT NULL,
  PRIMARY KEY (estimator_id, row_count)
) STRICT;

-- The tags that each estimator reads, with the earliest sample that has changed since it last did.
CREATE TABLE tag_readers (
  tag_id INTEGER NOT NULL REFERENCES tags (id) ON DELETE CASCADE,
  estimator_id INTEGER NOT NULL REFERENCES estimators (id) ON DELETE CASCADE,
  changed_from REAL,
  PRIMARY KEY (tag_id, estimator_id)
) STRICT, WITHOUT ROWID;
