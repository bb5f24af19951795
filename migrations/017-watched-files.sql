-- A folder that is no longer watched keeps its rows, so that watching it again takes only what is new.
ALTER TABLE watched_folders ADD COLUMN is_stopped INTEGER NOT NULL DEFAULT 0;

-- The key of the file's header, and as JSON the zone and remembered choices that it was last read with.
-- Both are NULL for a file that an earlier version read.
ALTER TABLE watched_files ADD COLUMN layout TEXT;
ALTER TABLE watched_files ADD COLUMN reading TEXT;
CREATE INDEX watched_files_by_import ON watched_files (import_id);

-- An import looks up the tags and loops that it bears on, and reads no others.
CREATE INDEX tags_by_folded_name ON tags (name COLLATE NOCASE);
CREATE INDEX loops_by_pv ON loops (pv);
CREATE INDEX loops_by_op ON loops (op);
CREATE INDEX loops_by_sp ON loops (sp);
CREATE INDEX loops_by_mode ON loops (mode);
CREATE INDEX loops_by_position ON loops (position);
