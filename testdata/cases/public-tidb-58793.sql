-- A null-safe filter that accepts the padded row must not turn a LEFT join into an inner one.
-- dialect: mysql
-- answer: [["1"]]
-- source: https://github.com/pingcap/tidb/issues/58793
CREATE TABLE t0(c0 TEXT);
CREATE TABLE t1(c0 TEXT);
INSERT INTO t0 VALUES ('');
SELECT COUNT(*) FROM t0 LEFT JOIN t1 ON t1.c0 <> t0.c0 WHERE (NULL AND t0.c0) <=> (t1.c0 IS NOT NULL);
