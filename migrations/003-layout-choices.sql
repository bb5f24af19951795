CREATE TABLE layout_choices (
  -- A hash of the header row.
  layout TEXT PRIMARY KEY,
  options TEXT NOT NULL
) STRICT;
