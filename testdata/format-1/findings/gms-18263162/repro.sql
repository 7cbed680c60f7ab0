-- finding: Missing rows from EXCEPT with an empty string
-- dialect: mysql
-- engine: gms 0.20.1-0.20260812191550-bda99d66b4bf
-- failing form: adt
--   expected: 1 row
--   - ''  (missing)
--   actual: 0 rows
SET NAMES utf8mb4;
SET collation_connection = 'utf8mb4_bin';
SET sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION';
SET time_zone = '+00:00';
SET div_precision_increment = 4;
CREATE TABLE t0(c0 INT);
INSERT INTO t0 VALUES (1);
CREATE TABLE t1(c0 VARCHAR(8)) COLLATE utf8mb4_bin;
INSERT INTO t1 VALUES ('');
SELECT t1.c0 FROM t1 INNER JOIN t0 ON TRUE;
-- joinequiv: form adt
SELECT t1.c0 FROM t1 LEFT JOIN t0 ON TRUE EXCEPT ALL (SELECT t1.c0 FROM t1 LEFT JOIN t0 ON TRUE EXCEPT ALL SELECT t1.c0 FROM t1 RIGHT JOIN t0 ON TRUE);
