-- cause: StatsProv.estimateStats divides by zero when ANALYZE meets an empty table with an index
-- dialect: mysql
-- engine: gms
-- kind: crash
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT);
CREATE INDEX i0 ON t0(c0);
ANALYZE TABLE t0;
SELECT t0.c0 FROM t0 INNER JOIN t0 AS a0 ON TRUE;
