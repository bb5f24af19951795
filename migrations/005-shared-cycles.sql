-- A loop's part in a cycle that several loops share.
CREATE TABLE shared_cycles (
  loop_id INTEGER PRIMARY KEY REFERENCES loops (id) ON DELETE CASCADE,
  membership TEXT NOT NULL
) STRICT;

-- The groups as the last review found them, largest first.
CREATE TABLE cycle_groups (
  position INTEGER PRIMARY KEY,
  description TEXT NOT NULL
) STRICT;

-- What grouping needs of each loop, so that only loops with a new verdict are read again.
CREATE TABLE cycle_signatures (
  loop_id INTEGER PRIMARY KEY REFERENCES loop_results (loop_id) ON DELETE CASCADE,
  -- That of the verdict which it goes with.
  basis TEXT NOT NULL,
  spectrum TEXT NOT NULL,
  signature TEXT NOT NULL
) STRICT;
