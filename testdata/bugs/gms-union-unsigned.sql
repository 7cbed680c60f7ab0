-- cause: GetConvertToType makes a UNION of signed and unsigned integers signed, which clamps large values
-- dialect: mysql
-- engine: gms
-- kind: wrong-result
-- side: both
-- report: no report found
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 INT);
SELECT t0.c0 FROM t0 INNER JOIN t1 ON TRUE UNION SELECT 18446744073709551615;
