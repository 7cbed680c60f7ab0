-- A filter that resembles an earlier ON condition still applies to the rows a RIGHT join pads.
-- dialect: sqlite
-- answer: []
-- source: https://sqlite.work/?p=6737
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 INT);
CREATE TABLE t2(c0 INT);
INSERT INTO t0 VALUES (1);
INSERT INTO t2 VALUES (NULL);
SELECT * FROM t0 CROSS JOIN t1 ON t0.c0 IN (1) RIGHT JOIN t2 WHERE t0.c0 IS TRUE;
