-- cause: convertLookupKey forces a join key into the index's type and collation: it rounds, pads or fails
-- dialect: mysql
-- engine: gms
-- kind: wrong-result
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT);
INSERT INTO t0 VALUES (1);
CREATE INDEX i0 ON t0(c0);
CREATE TABLE t1(c0 DOUBLE);
INSERT INTO t1 VALUES (0.5);
SET @joinequiv_coster = 'lookup';
SELECT t1.c0 FROM t1 INNER JOIN t0 ON t0.c0 = t1.c0;
