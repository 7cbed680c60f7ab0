-- cause: hash.HashOf hashes a number's text, so 1, 1.0 and TRUE differ in set operators and IN (SELECT)
-- dialect: mysql
-- engine: gms
-- kind: wrong-result
-- side: rewritten
-- report: https://github.com/dolthub/dolt/issues/11563
CREATE TABLE t0(c0 DECIMAL(4,1));
INSERT INTO t0 VALUES (1);
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
SELECT c0 FROM t1 INNER JOIN t0 USING (c0);
