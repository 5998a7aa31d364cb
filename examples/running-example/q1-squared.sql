-- Q1 × Q1. Its expectation is not the square of Q1's, since both factors share their rows.
WITH Q1 AS (
    SELECT 1 FROM T t1, R r, T t2
    WHERE t1.Point = r.Point1 AND t2.Point = r.Point2
)
SELECT COUNT(*) FROM Q1 JOIN Q1;
