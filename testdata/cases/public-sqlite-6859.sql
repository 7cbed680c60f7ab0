-- An inner join with an empty table after a RIGHT join stays empty under an IS NULL filter.
-- dialect: sqlite
-- answer: []
-- source: https://sqlite.work/?p=6859
CREATE TABLE t0(c0);
CREATE TABLE t1(c0, c1);
CREATE VIEW v0(c0) AS SELECT 5;
INSERT INTO t0 VALUES ('2');
SELECT * FROM v0 RIGHT JOIN t0 ON t0.c0 INNER JOIN t1 ON t1.c1 WHERE t1.c0 IS NULL;
