-- cause: A LEFT JOIN on a bare column of an empty table gives more rows than its LIMIT
-- dialect: duckdb
-- engine: duckdb
-- kind: wrong-result
-- side: original
-- report: perhaps https://github.com/duckdb/duckdb/issues/24542
CREATE TABLE t0(c0 INT);
INSERT INTO t0 VALUES (1);
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1), (1);
CREATE TABLE t2(c0 INT);
SELECT t1.c0 FROM t1 LEFT JOIN t2 ON t2.c0 LIMIT 1;

-- Run on duckdb 2.0.0, the last statement above fails.
-- Right: (1)
-- Wrong: (1), (1)
