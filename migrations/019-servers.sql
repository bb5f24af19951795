-- OPC UA servers. Passwords and accepted certificates lie in a folder beside the database, so no backup holds them.
CREATE TABLE servers (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  endpoint TEXT NOT NULL,
  security TEXT NOT NULL,
  user TEXT,
  sampling_ms INTEGER NOT NULL,
  -- All its samples count as one import, which can be undone.
  import_id INTEGER REFERENCES imports ON DELETE SET NULL,
  -- What the process that runs it last saw, and when.
  state TEXT NOT NULL DEFAULT 'stopped',
  problem TEXT,
  clock_problem TEXT,
  backfilled REAL NOT NULL DEFAULT 0,
  process_id INTEGER,
  seen_at INTEGER,
  -- When the server last gave a sign of life, by its own clock.
  heard_at INTEGER,
  -- Random, and new with each batch and each edit. A batch that names another does not follow what is stored.
  revision INTEGER NOT NULL
) STRICT;

CREATE TABLE server_nodes (
  server_id INTEGER NOT NULL REFERENCES servers ON DELETE CASCADE,
  node TEXT NOT NULL,
  tag TEXT NOT NULL,
  -- The URI of the node's namespace, once the server has given it.
  namespace TEXT,
  -- All of its samples up to this time are stored.
  complete_to INTEGER NOT NULL,
  -- From this time to `heard_at` the server sent each change.
  watched_from INTEGER,
  problem TEXT,
  PRIMARY KEY (server_id, node)
) STRICT, WITHOUT ROWID;

-- An undone import takes away values that the server will not send again unless it is subscribed to anew.
CREATE TRIGGER server_import_undone AFTER UPDATE OF import_id ON servers WHEN new.import_id IS NULL
BEGIN
  UPDATE servers SET revision = random() >> 12 WHERE id = new.id;
END;

-- Deleting a tag has its imports' ends found anew. A node whose clock is ahead must not make other data look old.
CREATE TRIGGER server_import_ends AFTER DELETE ON tags
BEGIN
  UPDATE imports SET to_time = max(from_time, min(to_time, imported_at)) WHERE id IN (SELECT import_id FROM servers);
END;

-- The instrument's range, where a server gives it.
ALTER TABLE tags ADD COLUMN range_low REAL;
ALTER TABLE tags ADD COLUMN range_high REAL;
