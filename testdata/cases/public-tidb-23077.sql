-- An indexed YEAR join key compared with NULL passes no row.
-- dialect: mysql
-- answer: []
-- source: https://github.com/pingcap/tidb/issues/23077
CREATE TABLE t0(c0 YEAR, c1 VARCHAR(10), KEY (c0));
INSERT INTO t0 VALUES (2015,'a'),(2015,'b');
SELECT a0.c0, a1.c0 FROM t0 AS a0 INNER JOIN t0 AS a1 ON a0.c0 = a1.c0 WHERE a0.c0 <> NULL;
