-- A NATURAL RIGHT join matches a non-numeric string key with 0, under a lookup join hint.
-- dialect: mysql
-- answer: [["w", "1"]]
-- source: https://github.com/dolthub/dolt/issues/10186
CREATE TABLE t0(c0 VARCHAR(20) PRIMARY KEY, c1 BOOLEAN);
CREATE TABLE t1(c0 BOOLEAN, c1 BOOLEAN);
INSERT INTO t0 VALUES ('w',1);
INSERT INTO t1 VALUES (0,1);
SELECT /*+ LOOKUP_JOIN(t0,t1) */ t0.c0, t0.c1 FROM t0 NATURAL RIGHT JOIN t1;
