-- What engineers said is kept under the loop's name, not its id. It outlives an undo or a removal, and is there
-- again when a loop of that name returns.
CREATE TABLE loop_records (
  loop_name TEXT PRIMARY KEY,
  record TEXT NOT NULL
) STRICT;

CREATE TABLE notes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  loop_name TEXT NOT NULL,
  written_at INTEGER NOT NULL,
  text TEXT NOT NULL
) STRICT;
CREATE INDEX notes_by_loop ON notes (loop_name);

CREATE TABLE loop_days (
  loop_id INTEGER NOT NULL REFERENCES loops (id) ON DELETE CASCADE,
  -- Midnight in UTC, or the time of a repair, which cuts its day in two.
  start INTEGER NOT NULL,
  -- Hashes of the chunks that the day touches, and of its own samples. NULL where it must be worked out again.
  chunks_hash TEXT,
  samples_hash TEXT,
  figures TEXT NOT NULL,
  PRIMARY KEY (loop_id, start)
) STRICT, WITHOUT ROWID;

ALTER TABLE loop_results ADD COLUMN latest_day TEXT;
