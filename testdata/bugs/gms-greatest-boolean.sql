-- cause: compEval, behind GREATEST and LEAST, has no case for a boolean
-- dialect: mysql
-- engine: gms
-- kind: error
-- side: both
-- report: no report found
CREATE TABLE t0(c0 INT);
INSERT INTO t0 VALUES (1);
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
SELECT GREATEST(t0.c0, TRUE) FROM t0 INNER JOIN t1 ON TRUE;
