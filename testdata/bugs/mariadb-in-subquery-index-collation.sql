-- cause: An IN subquery that is run as an index lookup compares in the index's collation, not in that of the comparison
-- dialect: mysql
-- engine: mariadb
-- kind: wrong-result
-- side: both
-- report: no report found
CREATE TABLE t0(c0 VARCHAR(8) COLLATE utf8mb4_general_ci);
CREATE INDEX i0 ON t0(c0);
INSERT INTO t0 VALUES ('A');
CREATE TABLE t1(c0 VARCHAR(8));
INSERT INTO t1 VALUES ('a'), ('a');
CREATE TABLE t2(c0 INT);
INSERT INTO t2 VALUES (1);
SELECT t1.c0 FROM t1 INNER JOIN t2 ON TRUE WHERE t1.c0 NOT IN (SELECT t0.c0 FROM t0);
