-- cause: Under a ROLLUP of a virtual column, a partition key that is compared with an EXISTS on that column gives: SubPlan found with no parent plan
-- dialect: postgres
-- engine: postgres
-- target: postgres@18.6
-- kind: error
-- side: original
-- report: no report found
CREATE TABLE t0(c0 INT, c1 INT, c2 BOOLEAN, c3 INT GENERATED ALWAYS AS (2) VIRTUAL) PARTITION BY LIST (c2);
CREATE TABLE p0 PARTITION OF t0 FOR VALUES IN (TRUE);
CREATE TABLE p1 PARTITION OF t0 FOR VALUES IN (FALSE);
SELECT t0.c3 FROM t0 WHERE t0.c2 = (EXISTS (SELECT COUNT(a0.c1) = 1 FROM t0 AS a0 WHERE t0.c3 = a0.c0)) GROUP BY ROLLUP(t0.c3);

-- Run on postgres 18.6, the last statement above fails.
-- Right: (NULL)
-- Wrong: SubPlan found with no parent plan (SQLSTATE XX000)
