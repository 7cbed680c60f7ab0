-- A derived table emptied by a semi join is padded by the LEFT join above it.
-- dialect: mysql
-- answer: [["8", null]]
-- source: https://bugs.mysql.com/bug.php?id=105637
CREATE TABLE t0(c0 INT);
INSERT INTO t0 VALUES (3);
SELECT s0.c0, s1.c0 FROM (SELECT 8 AS c0) AS s0 LEFT JOIN (SELECT t0.c0 FROM t0 WHERE t0.c0 IN (SELECT /*+ SEMIJOIN(MATERIALIZATION) */ a0.c0 FROM t0 AS a0 WHERE a0.c0 <> 3)) AS s1 ON TRUE;
