-- An IN subquery in the ON of a LEFT join must not multiply rows, under a semi join hint.
-- dialect: mysql
-- answer: [["m", "4"], ["m", null]]
-- source: https://bugs.mysql.com/bug.php?id=113059
CREATE TABLE t0(c0 SMALLINT);
INSERT INTO t0 VALUES (4),(NULL);
SELECT s0.c0, t0.c0 FROM (SELECT 'm' AS c0) AS s0 LEFT JOIN t0 ON s0.c0 IN (SELECT /*+ SEMIJOIN(DUPSWEEDOUT) */ 'm' FROM t0 AS a0);
