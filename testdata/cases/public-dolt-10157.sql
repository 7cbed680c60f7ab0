-- An anti join whose condition is the logarithm of zero, which is NULL.
-- dialect: mysql
-- answer: [["0"]]
-- source: https://github.com/dolthub/dolt/issues/10157
CREATE TABLE t0(c0 BOOLEAN PRIMARY KEY);
INSERT INTO t0 VALUES (0);
SELECT t0.c0 FROM t0 WHERE NOT EXISTS (SELECT 1 FROM (SELECT 3 AS c0) AS s0 WHERE LOG2(t0.c0));
