-- Columns made equal by a join are still separate levels of a ROLLUP.
-- dialect: duckdb
-- answer: [["4", "9", "4"], ["4", "9", null], ["4", null, null], [null, null, null]]
-- source: https://github.com/duckdb/duckdb/issues/17175
CREATE TABLE t0(c0 INT, c1 INT);
CREATE TABLE t1(c0 INT);
INSERT INTO t0 VALUES (4,9);
INSERT INTO t1 VALUES (4);
SELECT t0.c0, t0.c1, t1.c0 FROM t0 JOIN t1 ON t0.c0 = t1.c0 GROUP BY ROLLUP(t0.c0, t0.c1, t1.c0);
