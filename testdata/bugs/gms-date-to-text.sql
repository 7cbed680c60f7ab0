-- cause: types.ConvertToBytes prints a DATE with 00:00:00 when UNION or COALESCE turns it into text
-- dialect: mysql
-- engine: gms
-- kind: wrong-result
-- side: both
-- report: no report found
CREATE TABLE t0(c0 DATE);
INSERT INTO t0 VALUES ('2020-01-02');
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
SELECT COALESCE(t0.c0, 'a') FROM t0 INNER JOIN t1 ON TRUE;
