-- A null-safe comparison in WHERE must not become part of the LEFT join condition.
-- dialect: duckdb
-- answer: [["10", null], ["20", "20"]]
-- source: https://github.com/duckdb/duckdb/issues/23688
CREATE TABLE t0(c0 INT, c1 INT);
CREATE TABLE t1(c0 INT, c1 INT);
INSERT INTO t0 VALUES (10,NULL),(20,5),(30,6);
INSERT INTO t1 VALUES (20,5),(30,7),(40,NULL);
SELECT t0.c0, t1.c0 FROM t0 LEFT JOIN t1 ON t0.c0 = t1.c0 WHERE t0.c1 IS NOT DISTINCT FROM t1.c1;
