-- A negative BIGINT must not match the unsigned value with the same bits.
-- dialect: mysql
-- answer: [["12", "12"]]
-- source: https://github.com/stoneatom/stonedb/issues/1203
CREATE TABLE t0(c0 BIGINT);
CREATE TABLE t1(c0 BIGINT UNSIGNED);
INSERT INTO t0 VALUES (-9223372036854775800),(12);
INSERT INTO t1 VALUES (9223372036854775816),(12);
SELECT t0.c0, t1.c0 FROM t0 INNER JOIN t1 ON t0.c0 = t1.c0;
