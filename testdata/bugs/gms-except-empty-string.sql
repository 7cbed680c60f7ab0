-- cause: ExceptIter.Next counts the right side's end as a row, which hashes like the empty string
-- dialect: mysql
-- engine: gms
-- kind: wrong-result
-- side: rewritten
-- report: no report found
CREATE TABLE t0(c0 VARCHAR(8));
INSERT INTO t0 VALUES ('');
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
SELECT t0.c0 FROM t0 INNER JOIN t1 ON TRUE;
