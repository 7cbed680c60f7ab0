-- A comparison of two non-NULL values is not NULL above a LEFT join.
-- dialect: duckdb
-- answer: []
-- source: https://github.com/duckdb/duckdb/issues/17042
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 DOUBLE);
INSERT INTO t0 VALUES (7);
INSERT INTO t1 VALUES (2.5);
SELECT * FROM t0 LEFT JOIN t1 ON TRUE WHERE (t1.c0 < t0.c0) IS NULL;
