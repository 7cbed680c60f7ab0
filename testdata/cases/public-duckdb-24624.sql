-- Two UNION ALL branches share a LEFT join but filter it differently.
-- dialect: duckdb
-- answer: [["false", "k"]]
-- source: https://github.com/duckdb/duckdb/issues/24624
CREATE TABLE t0(c0 BOOLEAN);
CREATE TABLE t1(c0 VARCHAR);
INSERT INTO t0 VALUES (FALSE);
INSERT INTO t1 VALUES ('k');
SELECT * FROM t0 LEFT JOIN t1 ON TRUE WHERE NOT (NOT t0.c0 AND SUBSTRING(t1.c0 FROM -4294967296) <> t1.c0) UNION ALL SELECT * FROM t0 LEFT JOIN t1 ON TRUE WHERE (NOT t0.c0 AND SUBSTRING(t1.c0 FROM -4294967296) <> t1.c0) IS NULL;
