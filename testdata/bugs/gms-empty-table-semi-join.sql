-- cause: relProps.outputColsForRel has no case for the EmptyTable that a join ON FALSE becomes
-- dialect: mysql
-- engine: gms
-- kind: error
-- side: both
-- report: no report found
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 INT);
SELECT t0.c0 FROM t0 AS a0 INNER JOIN t0 ON FALSE WHERE EXISTS (SELECT t1.c0 FROM t1 WHERE t1.c0 = t0.c0);
