-- A CROSS join with a derived table that is itself a join counts every pair.
-- dialect: sqlite
-- answer: [["6"]]
-- source: https://github.com/tursodatabase/turso/issues/7370
CREATE TABLE t0(c0 INTEGER);
CREATE TABLE t1(c0 INTEGER);
CREATE TABLE t2(c0 INTEGER);
INSERT INTO t0 VALUES (1),(2),(3);
INSERT INTO t1 VALUES (7),(8);
INSERT INTO t2 VALUES (7),(8),(9);
SELECT COUNT(*) FROM t0 CROSS JOIN (SELECT t1.c0 FROM t1 JOIN t2 ON t1.c0 = t2.c0) AS s0;
