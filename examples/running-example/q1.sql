-- Q1 of the paper's introduction. Its lineage is AUB + BYE + BZC, where A, B, C, E are the rows
-- of T and U, Y, Z those of R. The paper gives no probabilities; those in the tables are ours.
SELECT COUNT(*)
FROM T t1, R r, T t2
WHERE t1.Point = r.Point1 AND t2.Point = r.Point2;
