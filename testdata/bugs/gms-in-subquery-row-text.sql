-- cause: putAllRows hashes a subquery's whole row in the type of its first column, and fails if that is text
-- dialect: mysql
-- engine: gms
-- kind: error
-- side: both
-- report: no report found
CREATE TABLE t0(c0 VARCHAR(8));
INSERT INTO t0 VALUES ('a');
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
SELECT (t0.c0, t1.c0) IN (SELECT 'a', 1) FROM t0 INNER JOIN t1 ON TRUE;
