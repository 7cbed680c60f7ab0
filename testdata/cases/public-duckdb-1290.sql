-- The merged USING columns of a FULL join take their value from whichever side has the row.
-- dialect: duckdb
-- answer: [["1", "1", "10", null], ["2", "2", "20", "7"], ["3", "4", null, "8"]]
-- source: https://github.com/duckdb/duckdb/issues/1290
CREATE TABLE t0(c0 INT, c1 INT, c2 INT);
CREATE TABLE t1(c0 INT, c1 INT, c3 INT);
INSERT INTO t0 VALUES (1,1,10),(2,2,20);
INSERT INTO t1 VALUES (2,2,7),(3,4,8);
SELECT * FROM t0 FULL OUTER JOIN t1 USING (c0, c1);
