-- A FULL join on a string inequality where one key is a prefix of the other.
-- dialect: duckdb
-- answer: [["-1234567890", null], [null, "-1234567890.5"], [null, "77"]]
-- source: https://github.com/duckdb/duckdb/issues/12634
CREATE TABLE t0(c0 VARCHAR UNIQUE);
CREATE TABLE t1(c0 VARCHAR PRIMARY KEY);
INSERT INTO t0 VALUES ('-1234567890');
INSERT INTO t1 VALUES ('77'),('-1234567890.5');
SELECT t0.c0, t1.c0 FROM t0 FULL JOIN t1 ON t0.c0 >= t1.c0;
