-- An import looks for loops only among the tags that it bears on. While this has a row, the next looks among all, since
-- an earlier version found them by other rules.
CREATE TABLE loops_to_find_anew (is_due INTEGER PRIMARY KEY) STRICT;
INSERT INTO loops_to_find_anew SELECT 1 WHERE EXISTS (SELECT 1 FROM tags);
