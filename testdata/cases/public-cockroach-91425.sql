-- Reordering an inner join over a LEFT join must keep the condition of the LEFT join.
-- dialect: postgres
-- answer: [["2", "2", "6", "6"]]
-- source: https://github.com/cockroachdb/cockroach/pull/91425
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 INT, c1 INT);
CREATE TABLE t2(c0 INT, c1 INT);
CREATE TABLE t3(c0 INT);
INSERT INTO t0 VALUES (1),(2);
INSERT INTO t1 VALUES (1,4),(2,6);
INSERT INTO t2 VALUES (1,5),(2,6);
INSERT INTO t3 VALUES (5),(6);
SELECT t0.c0, t1.c0, t2.c1, t3.c0 FROM t0 INNER JOIN (t1 LEFT JOIN (t2 INNER JOIN t3 ON t2.c1 = t3.c0) ON t1.c1 = t2.c1) ON t1.c0 = t0.c0 AND t2.c0 = t0.c0;
