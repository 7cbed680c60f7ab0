-- cause: Builder.buildUsingJoin forgets the columns that its inputs merged, and finds them ambiguous
-- dialect: mysql
-- engine: gms
-- kind: error
-- side: both
-- report: no report found
CREATE TABLE t0(c0 INT, c1 INT);
CREATE TABLE t1(c0 INT, c1 INT);
CREATE TABLE t2(c0 INT);
CREATE TABLE t3(c1 INT);
SELECT t0.c0 FROM t0 INNER JOIN t1 USING (c0, c1) INNER JOIN t2 USING (c0) INNER JOIN t3 USING (c1);
