-- cause: Builder.analyzeSelectList takes a repeated aggregate for a reference to an alias
-- dialect: mysql
-- engine: gms
-- kind: error
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 INT);
SELECT MIN(t1.c0), MIN(t1.c0) FROM t1 INNER JOIN t0 ON TRUE;
