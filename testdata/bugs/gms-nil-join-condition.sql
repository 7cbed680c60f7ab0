-- cause: pushdownFiltersAboveTables leaves an inner join with a nil condition, which panics if not planned anew
-- dialect: mysql
-- engine: gms
-- kind: crash
-- side: rewritten
-- report: no report found
CREATE TABLE t0(c0 INT, c1 INT);
INSERT INTO t0 VALUES (1, 0);
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
-- joinequiv: join=1
WITH w0 AS (SELECT t0.c1 FROM t0 INNER JOIN t1 ON t0.c0 > t0.c1 WHERE t0.c1 = (SELECT COUNT(*))) SELECT t1.c0 FROM t1 INNER JOIN w0 ON TRUE;
