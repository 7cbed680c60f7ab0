-- UNION ALL of an empty inner join and an anti join keeps duplicate rows.
-- dialect: mysql
-- answer: [["3", "x", null], ["3", "x", null]]
-- source: https://github.com/dolthub/dolt/issues/10064
CREATE TABLE t0(c0 INT, c1 VARCHAR(20));
INSERT INTO t0 VALUES (3,'x'),(3,'x');
SELECT t0.c0, t0.c1, s0.c0 FROM t0 INNER JOIN (SELECT NULL AS c0 WHERE FALSE) AS s0 ON t0.c0 * t0.c0 UNION ALL SELECT t0.c0, t0.c1, NULL FROM t0 WHERE NOT EXISTS (SELECT 1 FROM (SELECT NULL AS c0 WHERE FALSE) AS s0 WHERE t0.c0 * t0.c0);
