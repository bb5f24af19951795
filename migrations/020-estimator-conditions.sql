-- A condition on tags. While it is false, the estimator is idle.
ALTER TABLE estimator_versions ADD COLUMN runs_when TEXT;

-- What the comparison of its meters with each other has seen, as a list of 64-bit floats.
ALTER TABLE estimator_checkpoints ADD COLUMN meters BLOB NOT NULL DEFAULT x'';
