-- cause: Builder.buildSetOp sorts a UNION in its left side's type, not the merged one
-- dialect: mysql
-- engine: gms
-- kind: error
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT UNSIGNED);
INSERT INTO t0 VALUES (1);
CREATE TABLE t1(c0 DOUBLE);
INSERT INTO t1 VALUES (0.5);
SELECT t0.c0 FROM t0 INNER JOIN t1 ON TRUE UNION SELECT t1.c0 FROM t1 ORDER BY 1;
