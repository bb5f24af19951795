-- A loop's part in a cycle that several loops share.
CREATE TABLE shared_cycles (
  loop_id INTEGER PRIMARY KEY REFERENCES loops (id) ON DELETE CASCADE,
  membership TEXT NOT NULL
) STRICT;
