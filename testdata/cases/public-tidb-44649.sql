-- A CTE holding a correlated scalar subquery is joined with itself.
-- dialect: mysql
-- answer: [["4", "2021-05-06", "4", "2021-05-06"]]
-- source: https://github.com/pingcap/tidb/issues/44649
CREATE TABLE t0(c0 INT, c1 VARCHAR(20));
CREATE TABLE t1(c0 INT, c1 DATE);
INSERT INTO t0 VALUES (4,'2021-05-06');
INSERT INTO t1 VALUES (4,'2021-05-06');
WITH w0 AS (SELECT t0.c0, (SELECT a2.c1 FROM t1 AS a2 WHERE a2.c1 = STR_TO_DATE(t0.c1, '%Y-%m-%d')) AS c1 FROM t0 JOIN t1 ON t0.c0 = t1.c0) SELECT /*+ HASH_JOIN_BUILD(a0) */ * FROM w0 AS a0 JOIN w0 AS a1 ON a0.c0 = a1.c0;
