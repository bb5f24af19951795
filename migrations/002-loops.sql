CREATE TABLE loops (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  type TEXT NOT NULL,
  -- 'found' from tag names, 'assigned' by hand, or 'removed', which stops it being found again.
  origin TEXT NOT NULL CHECK (origin IN ('found', 'assigned', 'removed')),
  pv INTEGER NOT NULL REFERENCES tags (id) ON DELETE CASCADE,
  op INTEGER NOT NULL REFERENCES tags (id) ON DELETE CASCADE,
  sp INTEGER REFERENCES tags (id) ON DELETE SET NULL,
  mode INTEGER REFERENCES tags (id) ON DELETE SET NULL,
  position INTEGER REFERENCES tags (id) ON DELETE SET NULL
) STRICT;

CREATE TABLE loop_results (
  loop_id INTEGER PRIMARY KEY REFERENCES loops (id) ON DELETE CASCADE,
  -- All that the verdict depends on. The loop is reviewed again when it differs.
  basis TEXT NOT NULL,
  verdict TEXT NOT NULL,
  sparkline TEXT NOT NULL
) STRICT;
