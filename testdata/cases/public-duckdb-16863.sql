-- An IS NULL filter on the padded side of a RIGHT join that pads nothing.
-- dialect: duckdb
-- answer: []
-- source: https://github.com/duckdb/duckdb/issues/16863
CREATE TABLE t0(c0 DATE);
INSERT INTO t0 VALUES ('2020-01-02');
SELECT t0.c0, t0.c0 IS NULL FROM t0 RIGHT JOIN (SELECT NULL AS c0 FROM t0) AS s0 ON TRUE WHERE t0.c0 IS NULL;
