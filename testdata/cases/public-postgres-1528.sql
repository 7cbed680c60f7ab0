-- A filter on a grouped view over a UNION of aggregates removes the other branch.
-- dialect: postgres
-- answer: [["10", "6"]]
-- source: https://postgrespro.com/list/id/20050306224713.7FBCAF0C69@svr2.postgresql.org
CREATE TABLE t0(c0 SMALLINT);
CREATE TABLE t1(c0 SMALLINT);
INSERT INTO t0 VALUES (5),(6);
INSERT INTO t1 VALUES (7),(9);
CREATE VIEW v0 AS SELECT s0.c0, MIN(s0.c1) AS c1 FROM (SELECT 10 AS c0, MAX(t0.c0) AS c1 FROM t0 UNION SELECT 20, MAX(t1.c0) FROM t1) AS s0 GROUP BY s0.c0;
SELECT v0.c0, v0.c1 FROM v0 WHERE v0.c0 = 10;
