-- A semi join on keys with a case-insensitive collation.
-- dialect: mysql
-- answer: [["1", "oak"], ["2", "OAK"]]
-- source: https://github.com/dolthub/dolt/issues/7080
CREATE TABLE t0(c0 INT PRIMARY KEY, c1 VARCHAR(20) COLLATE utf8mb4_0900_ai_ci NOT NULL);
CREATE TABLE t1(c0 VARCHAR(20) COLLATE utf8mb4_0900_ai_ci);
INSERT INTO t0 VALUES (1,'oak'),(2,'OAK'),(3,'elm');
INSERT INTO t1 VALUES ('oak');
SELECT t0.c0, t0.c1 FROM t0 WHERE t0.c1 IN (SELECT t1.c0 FROM t1);
