-- A string and a BIGINT compare as doubles, so close values above 2^53 match.
-- dialect: mysql
-- answer: [["18014398509481985", "18014398509481984"]]
-- source: https://github.com/pingcap/tidb/issues/67731
CREATE TABLE t0(c0 VARCHAR(30));
CREATE TABLE t1(c0 BIGINT);
INSERT INTO t0 VALUES ('18014398509481985');
INSERT INTO t1 VALUES (18014398509481984);
SELECT t0.c0, t1.c0 FROM t0 JOIN t1 ON t0.c0 = t1.c0;
