-- cause: AbsVal.Eval negates in the argument's own width, so ABS(-128) is -128
-- dialect: mysql
-- engine: gms
-- kind: wrong-result
-- side: both
-- report: https://github.com/dolthub/dolt/issues/11412
CREATE TABLE t0(c0 TINYINT);
INSERT INTO t0 VALUES (-128);
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
SELECT ABS(t0.c0) FROM t0 INNER JOIN t1 ON TRUE;
