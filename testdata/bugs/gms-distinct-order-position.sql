-- cause: DISTINCT with an expression as a later ORDER BY position sorts by a missing field; cause not located
-- dialect: mysql
-- engine: gms
-- kind: error
-- side: original
-- report: https://github.com/dolthub/dolt/issues/11504
CREATE TABLE t0(c0 INT);
INSERT INTO t0 VALUES (1);
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1), (2);
SELECT DISTINCT t0.c0, t1.c0 + 1 FROM t0 INNER JOIN t1 ON TRUE ORDER BY 1, 2;
