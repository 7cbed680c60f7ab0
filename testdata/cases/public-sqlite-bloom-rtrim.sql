-- A filter under the RTRIM collation ignores trailing spaces in a join with a view.
-- dialect: sqlite
-- answer: [["2"]]
-- source: https://sqlite.work/bloom-filter-optimization-causes-incorrect-results-under-rtrim-collation-comparisons
CREATE TABLE t0(c0 TEXT);
CREATE TABLE t1(c0 INT);
INSERT INTO t0 VALUES ('  '),('z');
INSERT INTO t1 VALUES (1),(2),(2);
CREATE VIEW v0(c0) AS SELECT DISTINCT t1.c0 FROM t1;
SELECT COUNT(*) FROM t0, v0 WHERE t0.c0 COLLATE RTRIM = '';
