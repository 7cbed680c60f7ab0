-- A string that is not a date is unequal to every DATETIME it is joined with.
-- dialect: mysql
-- answer: [["2020-01-02", "2020-03-04 00:00:00"], ["2020zzzzzz", "2020-01-02 00:00:00"], ["2020zzzzzz", "2020-03-04 00:00:00"]]
-- source: https://github.com/pingcap/tidb/issues/13018
CREATE TABLE t0(c0 VARCHAR(20));
CREATE TABLE t1(c0 DATETIME);
INSERT INTO t0 VALUES ('2020-01-02'),('2020zzzzzz');
INSERT INTO t1 VALUES ('2020-01-02 00:00:00'),('2020-03-04 00:00:00');
SELECT t0.c0, t1.c0 FROM t0, t1 WHERE t0.c0 <> t1.c0;
