-- cause: MySQLIndexBuilder.NotEquals takes <> a fraction for always true, also on a DECIMAL index
-- dialect: mysql
-- engine: gms
-- kind: wrong-result
-- side: original
-- report: no report found
CREATE TABLE t0(c0 DECIMAL(4,1));
INSERT INTO t0 VALUES (0.5);
CREATE INDEX i0 ON t0(c0);
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
SELECT t0.c0 FROM t0 INNER JOIN t1 ON t0.c0 <> 0.5;
