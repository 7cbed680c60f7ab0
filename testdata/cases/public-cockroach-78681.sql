-- A semi join through an index whose first column has a CHECK list returns each row once.
-- dialect: postgres
-- answer: [["9"]]
-- source: https://github.com/cockroachdb/cockroach/issues/78681
CREATE TABLE t0(c0 INT NOT NULL);
CREATE TABLE t1(c0 INT NOT NULL, c1 INT NOT NULL, CHECK (c0 IN (4,5)));
CREATE INDEX i0 ON t1(c0,c1);
INSERT INTO t0 VALUES (9),(8);
INSERT INTO t1 VALUES (4,9),(5,9);
SELECT t0.c0 FROM t0 WHERE EXISTS (SELECT * FROM t1 WHERE t1.c1 = t0.c0);
