-- cause: Join iterators evaluate the nil condition that pushdown or unnesting leaves if a join is not planned anew
-- dialect: mysql
-- engine: gms
-- kind: crash
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT);
INSERT INTO t0 VALUES (1);
CREATE TABLE t1(c0 INT);
INSERT INTO t1 VALUES (1);
SELECT t0.c0 FROM t0 INNER JOIN t1 ON t1.c0 > 0 WHERE t1.c0 IN (SELECT t0.c0 FROM t0 GROUP BY t0.c0);
