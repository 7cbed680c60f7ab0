-- A series' column and its alias.
SELECT * FROM range(3) x JOIN range(2) y USING (range); -- unknown
SELECT * FROM range(3) x NATURAL JOIN range(2) y; -- unknown
SELECT x FROM range(3) x; -- unknown
SELECT x.x FROM range(3) x; -- unknown
SELECT x.range FROM range(3) x;
SELECT range FROM range(3) x;
SELECT range FROM (SELECT * FROM range(3) x) s; -- invalid
SELECT x FROM (SELECT * FROM range(3) x) s; -- unknown
SELECT * FROM (SELECT range FROM range(3) x) s NATURAL JOIN range(2);
SELECT * FROM range(3) x(a) NATURAL JOIN range(2) y(a);
SELECT * FROM range(3) NATURAL JOIN (SELECT 1 AS range) y;
SELECT * FROM generate_series(1, 3) x NATURAL JOIN generate_series(1, 2) y; -- unknown
SELECT * FROM unnest([1, 2]) x NATURAL JOIN unnest([1, 3]) y; -- unknown
SELECT * FROM range(3) x, range(2) y;
SELECT * FROM range(3) WITH ORDINALITY x NATURAL JOIN range(2) WITH ORDINALITY y; -- unknown
SELECT (SELECT max(x) FROM range(3) x) FROM (SELECT 7 AS x) o; -- unknown
SELECT (SELECT max(range) FROM range(3) x) FROM (SELECT 7 AS range) o;
SELECT * FROM range(3) x JOIN (SELECT 1 AS x) y USING (x); -- unknown
SELECT x FROM range(3) x, (SELECT 1 AS x) y; -- unknown
SELECT * EXCLUDE (range) FROM range(3) x, (SELECT 1 AS a) y; -- unknown
SELECT -range AS x FROM range(3) x WHERE x > 1; -- unknown
SELECT * FROM range(3) x JOIN range(2) y ON x.range = y.range;
SELECT * FROM (SELECT * FROM range(3) x) s NATURAL JOIN range(2); -- unknown
SELECT (SELECT max(s.range + x) FROM (SELECT range FROM range(3) x) s) FROM (SELECT 7 AS x) o;
CREATE TABLE t AS SELECT * FROM range(3) x;
SELECT * FROM t;
SELECT * FROM t NATURAL JOIN range(2); -- unknown

-- GROUP BY ALL and ORDER BY ALL.
CREATE TABLE t (a INT, b INT, c VARCHAR);
CREATE TABLE e (a INT, b INT);
INSERT INTO t VALUES (1, 1, 'x'), (1, 2, 'X'), (2, 2, 'y'), (NULL, 3, NULL), (1, 1, 'x');
SELECT a, sum(b) FROM t GROUP BY ALL;
SELECT a, sum(b) FROM t GROUP BY *;
SELECT * FROM t GROUP BY ALL;
SELECT * EXCLUDE (b), sum(b) FROM t GROUP BY ALL;
SELECT a + sum(b) FROM t GROUP BY ALL; -- invalid
SELECT a, a + sum(b) FROM t GROUP BY ALL; -- unknown
SELECT a + 1, (a + 1) * sum(b) FROM t GROUP BY ALL; -- unknown
SELECT a AS k, k + 1, count(*) FROM t GROUP BY ALL; -- unknown
SELECT a AS k, k + count(*) FROM t GROUP BY ALL; -- unknown
SELECT sum(b) AS s, s + 1 FROM t GROUP BY ALL; -- unknown
SELECT sum(b) AS s, s + a FROM t GROUP BY ALL; -- unknown
SELECT a, sum(b) AS s, s + a FROM t GROUP BY ALL; -- unknown
SELECT sum(a) AS b, b + 1 FROM t GROUP BY ALL;
SELECT 1, count(*) FROM e GROUP BY ALL;
SELECT 1 + 1, 'a', NULL, count(*) FROM e GROUP BY ALL;
SELECT 1 AS k, k + a, count(*) FROM t GROUP BY ALL; -- unknown
SELECT a, count(*) FROM e GROUP BY ALL;
SELECT 1 FROM t GROUP BY ALL; -- unknown
SELECT 1, a FROM t GROUP BY ALL;
SELECT a FROM t GROUP BY ALL HAVING sum(b) > 2;
SELECT a FROM t GROUP BY ALL HAVING a > 1;
SELECT a AS k, count(*) FROM t GROUP BY ALL HAVING k > 1;
SELECT a + 1 AS k, count(*) FROM t GROUP BY ALL HAVING k > 2;
SELECT a + 1, count(*) FROM t GROUP BY ALL HAVING a + 1 > 2;
SELECT a + 1 AS a, count(*) FROM t GROUP BY ALL HAVING a > 1;
SELECT b AS a, count(*) FROM t GROUP BY ALL HAVING a > 1;
SELECT a FROM t GROUP BY ALL HAVING b > 1; -- unknown
SELECT a FROM t GROUP BY ALL ORDER BY b; -- invalid
SELECT a FROM t GROUP BY ALL ORDER BY sum(b) LIMIT 1;
SELECT a, count(*) FROM t GROUP BY ALL ORDER BY a + 1 LIMIT 1; -- unknown
SELECT a + 1, count(*) FROM t GROUP BY ALL ORDER BY -(a + 1) LIMIT 1; -- unknown
SELECT a, count(*) FROM t GROUP BY ALL ORDER BY ALL DESC LIMIT 1;
SELECT a, sum(sum(b)) OVER () FROM t GROUP BY ALL;
SELECT a, sum(b), rank() OVER (ORDER BY a) FROM t GROUP BY ALL; -- unknown
SELECT a, sum(sum(b)) OVER (PARTITION BY c) FROM t GROUP BY ALL; -- invalid
SELECT a, (SELECT max(b) FROM t) + count(*) FROM t GROUP BY ALL;
SELECT a, (SELECT max(u.b) FROM t u WHERE u.a = t.a) + count(*) FROM t GROUP BY ALL; -- unknown
SELECT c COLLATE nocase, count(*) FROM t WHERE a = 2 GROUP BY ALL;
SELECT a IS NULL, count(*) FROM t GROUP BY ALL;
SELECT a * 0, count(*) FROM e GROUP BY ALL;
SELECT DISTINCT a, count(*) FROM t GROUP BY ALL;
SELECT DISTINCT ON (a) a, b, count(*) FROM t GROUP BY ALL ORDER BY a, b;
SELECT a, count(*) FILTER (WHERE b > 1) FROM t GROUP BY ALL;
SELECT a, grouping(a) FROM t GROUP BY ALL; -- unknown
SELECT a, (SELECT count(*) + t.a FROM e GROUP BY ALL) FROM t;
SELECT a, (SELECT sum(t.b) FROM e GROUP BY ALL) FROM t GROUP BY a;
SELECT * FROM t, LATERAL (SELECT u.a, count(*) FROM t u WHERE u.b = t.b GROUP BY ALL) s;
SELECT a, count(*) FROM t JOIN t u USING (a) GROUP BY ALL;
SELECT a, count(*) FROM t FULL JOIN t u USING (a) GROUP BY ALL;
SELECT t.a, u.a, count(*) FROM t JOIN t u ON t.b = u.b GROUP BY ALL;
SELECT *, count(*) FROM (SELECT a + 1, b + 1 FROM t) s GROUP BY ALL; -- unknown
SELECT *, count(*) FROM (SELECT a, b AS a FROM t) s GROUP BY ALL;
SELECT a, a, count(*) FROM t GROUP BY ALL;
SELECT count(*) FROM t GROUP BY ALL;
SELECT a, typeof(b), count(*) FROM t GROUP BY ALL; -- unknown
SELECT CASE WHEN a = 1 THEN sum(b) END FROM t GROUP BY ALL; -- invalid
SELECT rowid, count(*) FROM t GROUP BY ALL; -- unknown
SELECT a, b FROM t GROUP BY ALL, a; -- unknown
SELECT a, b FROM t ORDER BY ALL, a LIMIT 1; -- unknown
FROM t GROUP BY ALL;
SELECT a, b FROM t UNION ALL SELECT 0, 0 ORDER BY ALL LIMIT 2;
SELECT a, b FROM t ORDER BY ALL NULLS FIRST LIMIT 2;
SELECT a, b FROM t ORDER BY * DESC LIMIT 2;
SELECT a, rank() OVER (ORDER BY ALL) FROM t; -- invalid
SELECT string_agg(c, ',' ORDER BY ALL) FROM t; -- unknown
SELECT b AS a, a AS z, count(*) FROM t GROUP BY ALL HAVING a > 1; -- unknown
SELECT a, count(*) FROM t GROUP BY ALL HAVING EXISTS (SELECT 1 WHERE t.a > 1); -- unknown
SELECT a, sum(sum(b)) OVER (PARTITION BY a) FROM t GROUP BY ALL; -- unknown
SELECT DISTINCT ON (a + 1) a, count(*) FROM t GROUP BY ALL; -- unknown
SELECT a, count(*) FROM t GROUP BY ALL ORDER BY a + sum(b) LIMIT 1; -- unknown
SELECT a, count(*) FROM t GROUP BY ALL ORDER BY t.a LIMIT 1;
SELECT a + 1 AS k, count(*) FROM t GROUP BY ALL ORDER BY -k LIMIT 1; -- unknown
SELECT a + 1, count(*) FROM t GROUP BY ALL HAVING count(*) + (a + 1) > 3;
SELECT a, count(*) FROM t GROUP BY ALL HAVING t.a > 1;
SELECT a AS k, count(*) FROM t GROUP BY ALL HAVING a > 1;
SELECT a, count(*) FROM t FULL JOIN t u USING (a) GROUP BY ALL HAVING a > 1;
SELECT a, count(*) FROM t JOIN t u USING (a) GROUP BY ALL ORDER BY t.a LIMIT 1;
SELECT t.a, count(*) FROM t GROUP BY ALL ORDER BY a LIMIT 1;
SELECT a, count(*) FROM t WHERE EXISTS (SELECT u.a FROM t u WHERE u.b = t.b GROUP BY ALL HAVING count(*) > t.a) GROUP BY ALL;
SELECT a, b FROM t GROUP BY (a, b); -- unknown
SELECT count(*) FROM e GROUP BY ();

-- Sort keys, and the clauses of a call.
CREATE TABLE t (a INT, b INT, c VARCHAR);
INSERT INTO t VALUES (1, NULL, 'b'), (2, 5, 'A'), (3, 4, 'C'), (4, NULL, 'a1');
SELECT c FROM t ORDER BY 1 COLLATE nocase LIMIT 2; -- unknown
SELECT c AS a FROM t ORDER BY a COLLATE nocase LIMIT 2; -- unknown
SELECT c, count(*) FROM t GROUP BY 1 COLLATE nocase; -- unknown
SELECT -a FROM t ORDER BY (1) LIMIT 1;
SELECT a, count(*) FROM t GROUP BY +1; -- unknown
SELECT string_agg(c, ',' ORDER BY 1) FROM t;
SELECT a, first_value(a ORDER BY c) OVER () FROM t; -- unknown
SELECT a, lag(a ORDER BY c) OVER (ORDER BY a) FROM t; -- unknown
SELECT a, lag(b IGNORE NULLS) OVER (ORDER BY a) FROM t;
SELECT a, last_value(b RESPECT NULLS) OVER (ORDER BY a) FROM t;
SELECT a, nth_value(b, 2 IGNORE NULLS) OVER (ORDER BY a) FROM t;
SELECT a, first(b IGNORE NULLS) OVER (ORDER BY a) FROM t; -- unknown
SELECT first(b ORDER BY a IGNORE NULLS) FROM t; -- unknown
SELECT a, rank() FILTER (WHERE a > 1) OVER (ORDER BY a) FROM t; -- unknown
SELECT a, lag(DISTINCT b) OVER (ORDER BY a) FROM t; -- invalid
SELECT a, first_value(b) FILTER (WHERE b > 0) OVER (ORDER BY a) FROM t; -- unknown
SELECT a, rank() OVER (ORDER BY a ROWS BETWEEN 1 PRECEDING AND CURRENT ROW EXCLUDE CURRENT ROW) FROM t;
SELECT a, lag(a) OVER (ORDER BY a ROWS BETWEEN CURRENT ROW AND CURRENT ROW) FROM t;
SELECT a, first_value(a) OVER (ORDER BY a ROWS BETWEEN CURRENT ROW AND 1 FOLLOWING EXCLUDE CURRENT ROW) FROM t;
SELECT count() FROM t;
SELECT TRY_CAST(c AS INT), TRY_CAST(a * 100 AS TINYINT) FROM t;
SELECT a FROM t ORDER BY a LIMIT 50 PERCENT; -- unknown
SELECT * FROM t NATURAL SEMI JOIN (SELECT 1 AS a) u;
SELECT * FROM t NATURAL ANTI JOIN (SELECT 1 AS a) u;
SELECT * FROM t ASOF SEMI JOIN (SELECT 2 AS k) u ON t.a >= u.k;
SELECT * FROM t ASOF ANTI JOIN (SELECT 2 AS k) u ON t.a >= u.k;
SELECT a FROM t AS u(b, a);
SELECT a, row_number(ORDER BY c) OVER () FROM t; -- unknown
SELECT * LIKE 'a%' FROM t; -- unknown
SELECT (SELECT u FROM t u WHERE a = 1) IS NULL FROM (SELECT NULL AS u) o; -- unknown
SELECT "user" FROM (SELECT 1 AS "user") s;
SELECT user FROM (SELECT 1 AS "user") s;
SELECT current_schema FROM (SELECT 1 AS "current_schema") s;
SELECT 2 ** 3, 1e3, 7 // 2, 5 % -3, -2 ^ 2;

-- Rows are numbered otherwise until they are committed.
CREATE TABLE t (a INT);
INSERT INTO t VALUES (1);
SELECT rowid, a FROM t;
BEGIN;
INSERT INTO t VALUES (2);
SELECT rowid, a FROM t; -- unknown
SELECT a FROM t;
COMMIT;
SELECT rowid, a FROM t;
SELECT (SELECT max(rowid) FROM t) FROM (SELECT 7 AS rowid) o;
SELECT a + 5 AS rowid FROM t WHERE rowid = 1;
SELECT 5 AS rowid, count(*) FROM t GROUP BY rowid;
ALTER TABLE t ADD COLUMN b INT;
SELECT rowid, a FROM t;
DELETE FROM t WHERE a = 1;
CHECKPOINT;
SELECT rowid, a FROM t; -- unknown

CREATE TABLE t (a INT);
BEGIN READ WRITE;
INSERT INTO t VALUES (2);
SELECT rowid, a FROM t; -- unknown
COMMIT;

CREATE TABLE t (a INT);
INSERT INTO t VALUES (2);
BEGIN TRANSACTION READ ONLY;
UPDATE t SET a = 3; -- unknown
COMMIT;

-- A view keeps the columns that it had.
CREATE TABLE t (a INT);
CREATE VIEW v AS SELECT * FROM t;
CREATE VIEW w AS SELECT a FROM t;
CREATE OR REPLACE TABLE t AS SELECT 'x' AS a, 2 AS b;
SELECT * FROM v; -- unknown
SELECT * FROM w; -- unknown

-- Collations and types of a table whose definition is read back.
CREATE TABLE t (a VARCHAR COLLATE nocase, b INT USING COMPRESSION rle);
INSERT INTO t VALUES ('a', 1), ('A', 2);
SELECT b FROM t WHERE a = 'a'; -- unknown

CREATE TABLE t (a VARCHAR COLLATE nocase, b INT);
INSERT INTO t VALUES ('a', 1), ('A', 2);
ALTER TABLE t ALTER b TYPE BIGINT USING b + 1;
SELECT b FROM t WHERE a = 'a'; -- unknown

CREATE TABLE t (a VARCHAR COLLATE nocase UNIQUE, b FLOAT(30), c CHAR(3), f DEC(4), h TIMESTAMP(4));
INSERT INTO t VALUES ('a', 0.1, 'abcd ', 1.5, '2020-01-01 00:00:00.123456');
SELECT * FROM t;

CREATE TABLE t (a VARCHAR);
CREATE INDEX i ON t (CAST(a AS INT));
INSERT INTO t SELECT 'x'; -- unknown

CREATE TABLE t (a INT);
INSERT INTO t VALUES (1), (2);
CREATE TABLE u (a INT);
BEGIN;
INSERT INTO u VALUES (3);
SELECT rowid, a FROM t;
ALTER TABLE u RENAME TO w;
SELECT rowid, a FROM w; -- unknown
COMMIT;
SELECT rowid, a FROM w;
UPDATE t SET a = a + 1;
SELECT rowid, a FROM t; -- unknown
TRUNCATE w;
INSERT INTO w VALUES (4);
SELECT rowid, a FROM w; -- unknown

CREATE TABLE t (k INT PRIMARY KEY, v INT);
INSERT INTO t VALUES (2, 1), (1, 1);
SELECT rowid, k FROM t;
SELECT v FROM t GROUP BY k; -- invalid
INSERT OR REPLACE INTO t VALUES (2, 5);
SELECT rowid, k FROM t; -- unknown

CREATE TABLE t (t INT, a INT);
SELECT 1 FROM t JOIN LATERAL (SELECT a AS a) x ON TRUE; -- unknown
SELECT 1 FROM t JOIN (SELECT 1 FROM t x JOIN t y ON y.a = t.t) z ON TRUE; -- unknown

CREATE TABLE t (f DOUBLE, b BOOLEAN, i INT);
INSERT INTO t VALUES (1, TRUE, 1);
SELECT i FROM t WHERE f = b AND i IN (SELECT b FROM t);
SELECT i FROM t WHERE f IN (SELECT b FROM t); -- unknown

CREATE TABLE t (a INT, v INT GENERATED ALWAYS AS (18446744073709551615) VIRTUAL);
SELECT a FROM t WHERE v IN (1, 1); -- unknown

CREATE TABLE t (n INT, i INTERVAL, e ENUM('c', 'b'), s VARCHAR COLLATE nocase);
INSERT INTO t VALUES (1, '30 days', 'b', 'a'), (2, '1 month', 'b', 'a');
SELECT t.n, i FROM t RIGHT JOIN t AS u USING (i) FULL JOIN t AS v USING (i); -- unknown
SELECT n FROM t WHERE e BETWEEN s AND 'B'; -- unknown
SELECT n FROM t WHERE e = 'b';

CREATE TABLE t (f FLOAT, i INT, d DOUBLE);
INSERT INTO t VALUES (1, 2147483647, 1);
SELECT f FROM t UNION SELECT i FROM t UNION SELECT d FROM t; -- unknown
SELECT d FROM t UNION SELECT i FROM t UNION SELECT f FROM t;

CREATE TABLE t (c DOUBLE);
CREATE TABLE u (c BOOLEAN);
SELECT u.c FROM t FULL JOIN t AS a USING (c) JOIN u USING (c) JOIN t AS b USING (c); -- unknown

CREATE TABLE t (a INT);
INSERT INTO t VALUES (1), (2);
WITH RECURSIVE w AS (SELECT a FROM t UNION SELECT a FROM t) SELECT a FROM w;
WITH RECURSIVE w AS (SELECT a FROM t UNION SELECT a FROM t ORDER BY 1) SELECT a FROM w; -- skipped
WITH RECURSIVE w AS (SELECT a FROM t UNION ALL SELECT a FROM t LIMIT 9) SELECT a FROM w; -- skipped
