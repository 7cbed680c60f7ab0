-- cause: StatsProv.estimateStats compares binary keys with Go's ==, which panics in ANALYZE
-- dialect: mysql
-- engine: gms
-- kind: crash
-- side: original
-- report: no report found
CREATE TABLE t0(c0 VARBINARY(8));
INSERT INTO t0 VALUES ('a'), ('b');
CREATE INDEX i0 ON t0(c0);
ANALYZE TABLE t0;
SELECT t0.c0 FROM t0 INNER JOIN t0 AS a0 ON TRUE;
