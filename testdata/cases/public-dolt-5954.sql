-- NOT IN keeps no row when its subquery yields a NULL.
-- dialect: mysql
-- answer: []
-- source: https://github.com/dolthub/dolt/issues/5954
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 INT);
INSERT INTO t0 VALUES (NULL),(5);
INSERT INTO t1 VALUES (NULL),(8);
SELECT t0.c0 FROM t0 WHERE t0.c0 NOT IN (SELECT t1.c0 FROM t1);
