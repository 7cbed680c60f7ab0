-- Removing a self join below a FULL join must not drop the false filter above it.
-- dialect: postgres
-- answer: []
-- source: https://www.postgrespro.com/list/id/CAMbWs48_EAPrc_C5qvK2WGvydHvht1JUnXwer9FVeU7t_zA+MQ@mail.gmail.com
CREATE TABLE t0(c0 INT PRIMARY KEY, c1 INT);
INSERT INTO t0 VALUES (3,4);
SELECT t0.c0 FROM t0 FULL JOIN (SELECT a0.c1 FROM t0 AS a0 JOIN (t0 AS a1 JOIN t0 AS a2 ON a1.c0 = a2.c0) ON TRUE WHERE FALSE) AS s0 ON TRUE WHERE FALSE;
