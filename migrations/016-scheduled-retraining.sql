-- How often the sensor is retrained, and how the last try went, as JSON. NULL for never.
ALTER TABLE sensors ADD COLUMN retraining TEXT;

-- 1 for a version that the schedule trained, until a user promotes it.
ALTER TABLE sensor_versions ADD COLUMN is_candidate INTEGER NOT NULL DEFAULT 0;
