-- cause: InSubquery.Eval converts the left value to the subquery's type, not to a common one
-- dialect: mysql
-- engine: gms
-- kind: wrong-result
-- side: both
-- report: no report found
CREATE TABLE t0(c0 VARCHAR(8));
INSERT INTO t0 VALUES ('01');
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
SELECT t1.c0 IN (SELECT t0.c0) FROM t0 INNER JOIN t1 ON TRUE;
