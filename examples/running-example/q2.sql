-- Q2 of the paper's figure of the two-step model: e1 has the lineage AU, and e2 has BY + BZ.
SELECT Point FROM T JOIN R ON Point = Point1;
