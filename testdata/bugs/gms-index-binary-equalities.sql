-- cause: conjCollector.addEq compares two binary constants with Go's !=, which panics
-- dialect: mysql
-- engine: gms
-- kind: crash
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 VARBINARY(8));
CREATE INDEX i0 ON t1(c0);
SELECT t1.c0 FROM t1 INNER JOIN t0 ON t1.c0 = X'61' AND t1.c0 = X'61';
