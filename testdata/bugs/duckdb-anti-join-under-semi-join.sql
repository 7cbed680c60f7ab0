-- cause: A LEFT JOIN that is made an anti join loses a column that a later SEMI JOIN's ON reads, which gives an INTERNAL Error
-- dialect: duckdb
-- engine: duckdb
-- kind: crash
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 INT);
CREATE TABLE t2(c0 INT);
SELECT t2.c0 FROM t2 LEFT JOIN t1 ON t2.c0 = t1.c0 SEMI JOIN t0 ON (t0.c0 = t1.c0 OR FALSE) AND t0.c0 = t2.c0 WHERE t1.c0 IS NULL;

-- Run on duckdb 2.0.0, the last statement above fails.
-- Right: no rows
-- Wrong: INTERNAL Error: Non-inner join condition references a binding outside both inputs
