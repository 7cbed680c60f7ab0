-- A BIGINT key joined with a BIT(64) key.
-- dialect: mysql
-- answer: [["6"]]
-- source: https://github.com/pingcap/tidb/issues/11896
CREATE TABLE t0(c0 BIGINT);
CREATE TABLE t1(c0 BIT(64));
INSERT INTO t0 VALUES (6),(7);
INSERT INTO t1 VALUES (6);
SELECT t0.c0 FROM t0, t1 WHERE t0.c0 = t1.c0;
