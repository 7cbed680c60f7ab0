-- ENUM keys with members in opposite order, under an index join hint.
-- dialect: mysql
-- answer: [["5", "p", "6", "p"]]
-- source: https://github.com/pingcap/tidb/issues/19410
CREATE TABLE t0(c0 INT, c1 ENUM('p','q'));
CREATE TABLE t1(c0 INT, c1 ENUM('q','p') NOT NULL, UNIQUE KEY (c1));
INSERT INTO t0 VALUES (5,'p');
INSERT INTO t1 VALUES (6,'p');
SELECT /*+ INL_HASH_JOIN(t1) */ * FROM t0 JOIN t1 ON t0.c1 = t1.c1;
