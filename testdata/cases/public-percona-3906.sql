-- GROUP BY over a LEFT join keeps track of which groups have a padded NOT NULL column.
-- dialect: mysql
-- answer: [["1", "50", "1"], ["2", null, "1"], ["3", "70", "1"]]
-- source: https://github.com/percona/percona-server/pull/3906
CREATE TABLE t0(c0 INT PRIMARY KEY);
CREATE TABLE t1(c0 INT PRIMARY KEY, c1 INT NOT NULL);
INSERT INTO t0 VALUES (1),(2),(3);
INSERT INTO t1 VALUES (1,50),(3,70);
SELECT t0.c0, t1.c1, COUNT(*) FROM t0 LEFT JOIN t1 ON t0.c0 = t1.c0 GROUP BY t0.c0, t1.c1;
