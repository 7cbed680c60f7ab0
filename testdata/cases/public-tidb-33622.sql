-- Two CTEs filter a third one differently and are then joined.
-- dialect: mysql
-- answer: [["10", "11"]]
-- source: https://github.com/pingcap/tidb/issues/33622
CREATE TABLE t0(c0 INT, c1 VARCHAR(10), c2 INT);
INSERT INTO t0 VALUES (1,'old',10),(1,'new',11),(2,'old',20);
WITH w0 AS (SELECT * FROM t0), w1 AS (SELECT * FROM w0 WHERE c1 = 'old'), w2 AS (SELECT * FROM w0 WHERE c1 = 'new') SELECT w1.c2, w2.c2 FROM w1, w2 WHERE w1.c0 = w2.c0;
