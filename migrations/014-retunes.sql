-- How the plant's control system writes its settings. There is one row at most.
CREATE TABLE controller_form (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  form TEXT NOT NULL
) STRICT;

-- The settings that engineers have applied. They are kept under the loop's name, as its record is.
CREATE TABLE applied_tunings (
  loop_name TEXT NOT NULL,
  applied_at INTEGER NOT NULL,
  tuning TEXT NOT NULL,
  PRIMARY KEY (loop_name, applied_at)
) STRICT, WITHOUT ROWID;
