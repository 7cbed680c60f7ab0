-- cause: NOT IN overlooks the subquery's NULLs if the value does not fit the type of the key that is looked up
-- dialect: mysql
-- engine: mariadb
-- kind: wrong-result
-- side: both
-- report: no report found
CREATE TABLE t0(c0 INT);
INSERT INTO t0 VALUES (1);
CREATE TABLE t1(c0 DECIMAL(4,1), c1 INT);
CREATE INDEX i0 ON t1(c0);
INSERT INTO t1 VALUES (NULL, 10000);
SELECT t0.c0 FROM t1 INNER JOIN t0 ON t1.c1 NOT IN (SELECT a0.c0 FROM t1 AS a0);
