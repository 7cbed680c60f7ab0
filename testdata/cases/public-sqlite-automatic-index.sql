-- An equality of two padded columns rejects the row after a chain of RIGHT joins.
-- dialect: sqlite
-- answer: []
-- source: https://sqlite.work/unexpected-row-returned-in-right-join-query-due-to-automatic-index-optimization
CREATE TABLE t0(c0);
CREATE TABLE t1(c0);
CREATE TABLE t2(c0);
CREATE TABLE t3(c0);
INSERT INTO t2 VALUES ('p');
INSERT INTO t3 VALUES ('q');
SELECT * FROM t0 LEFT JOIN t1 RIGHT JOIN t2 RIGHT JOIN t3 WHERE t1.c0 = t0.c0;
