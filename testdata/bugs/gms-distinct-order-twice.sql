-- cause: DISTINCT with one expression twice in ORDER BY sorts by a field that is not there; cause not located
-- dialect: mysql
-- engine: gms
-- kind: error
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT);
INSERT INTO t0 VALUES (1);
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1), (2);
SELECT DISTINCT t1.c0 + 1 FROM t0 INNER JOIN t1 ON TRUE ORDER BY 1, 1;
