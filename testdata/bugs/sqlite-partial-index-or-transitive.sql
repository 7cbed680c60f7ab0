-- cause: An OR that a partial index serves through an equality of two columns gives: internal query planner error
-- dialect: sqlite
-- engine: sqlite
-- kind: error
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT, c1 INT);
CREATE INDEX i0 ON t0(c0) WHERE c1 = 4;
CREATE INDEX i1 ON t0(c0);
SELECT t0.c0 FROM t0 WHERE t0.c1 = t0.c0 AND (t0.c1 = 4 OR t0.c1 = 1);

-- Run on sqlite 3.54.1, the last statement above fails.
-- Right: no rows
-- Wrong: internal query planner error
