-- A constant longer than the VARCHAR(2) key column must not be cut to fit the lookup.
-- dialect: postgres
-- answer: []
-- source: https://github.com/cockroachdb/cockroach/issues/134697
CREATE TABLE t0(c0 INT PRIMARY KEY);
CREATE TABLE t1(c0 INT, c1 VARCHAR(2), PRIMARY KEY (c0,c1));
INSERT INTO t0 VALUES (5),(6);
INSERT INTO t1 VALUES (5,'pq'),(6,'pq');
SELECT * FROM t0 JOIN t1 ON t1.c0 = t0.c0 AND t1.c1 = 'pqr';
