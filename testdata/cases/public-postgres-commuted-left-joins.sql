-- An IS NULL filter stays above two LEFT joins when they are regrouped.
-- dialect: postgres
-- answer: []
-- source: https://postgrespro.com/list/id/CAMbWs4_HJNuLv9HDReEBDrQrCPV-uqpVOecoJkurprnY+Do9Fg@mail.gmail.com
CREATE TABLE t0(c0 INT);
CREATE TABLE t1(c0 BOOLEAN);
CREATE TABLE t2(c0 INT);
INSERT INTO t0 VALUES (1),(2);
INSERT INTO t1 VALUES (TRUE),(TRUE);
INSERT INTO t2 VALUES (3),(4);
SELECT * FROM t0 LEFT JOIN t1 ON TRUE LEFT JOIN t2 ON t1.c0 WHERE t2.c0 IS NULL;
