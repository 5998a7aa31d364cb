/* The rows of sections 1 and 2, and of appendices A and D to F. */
#include "verify/paper/checks.h"

#define BY_WORLDS                                                                                  \
    "Plain SQLite runs each random query in every possible world of a random database. "
#define TWO_TIDB "printf 'a,p1,p2\\n1,1/2,1/4\\n2,1/3,1/3\\n' > R.csv\n"
#define BLOCKS                                                                                     \
    "printf 'a,p,block,mult\\n1,1/2,1,1\\n1,1/4,1,2\\n2,1/3,2,1\\n2,1/3,2,2\\n' > R.csv\n"
#define SELF_JOIN "phitilde query 'SELECT COUNT(*) FROM R x, R y' --table R.csv --exact"

const pt_paper_row pt_lineage_rows[] = {
    {.ids = "running-example",
     .labels = "fig:two-step",
     .title = "the lineage of Q1, Q1² and Q2",
     .statement = "On the tables of the running example, Q1, its square and Q2 have the printed "
                  "lineage polynomials, and those have the printed expectations.",
     .method = "The SQL engine builds each lineage, which is multiplied out and compared term by "
               "term. The probabilities are ours.",
     .remark = "SELECT DISTINCT 1 stands for a projection that adds up multiplicities. The "
               "figure's p_A2 and p_B2 are 0, since T has c = 1.",
     .check = pt_check_running_example,
     .commands = "phitilde expect '(A*U*B)^2' --prob A=1/2 --prob B=2/3 --prob U=1/4,1/8 --show"},
    {.ids = "1.4",
     .labels = "lem:tidb-reduce-poly",
     .title = "E[Φ] = Φ̃(p) on c-TIDBs",
     .statement = "On a c-TIDB, the expectation of a lineage polynomial is its reduced polynomial "
                  "at the tuples' probabilities.",
     .method = BY_WORLDS "The mean multiplicity must equal the reduced polynomial's value. Here "
                         "c = 2.",
     .check = pt_check_ctidb,
     .commands = TWO_TIDB SELF_JOIN " --method worlds\n" SELF_JOIN " --method expand"},
    {.ids = "constant-factor",
     .title = "Φ(p) is within a constant factor of Φ̃(p)",
     .statement = "If all probabilities of a 1-TIDB are at least p0 and Φ has degree k, then "
                  "p0^k·Φ̃(p) ≤ Φ(p) ≤ Φ̃(p).",
     .method = "Both values are computed exactly on random circuits with natural constants.",
     .remark = "The introduction shows this on one monomial. The general form is ours.",
     .check = pt_check_constant_factor,
     .commands = "phitilde expect '(A*U*B)^2' -p 1/2 --show"},
    {.ids = "2.3",
     .labels = "prop:ctidb-reduct",
     .title = "a c-TIDB equals its Binary-BIDB",
     .statement = "Replacing each tuple of a c-TIDB by a block with one tuple for each "
                  "multiplicity gives a Binary-BIDB with the same distribution.",
     .method = BY_WORLDS "The same query on the blocks must give the same tuples, with the same "
                         "first and second moments.",
     .check = pt_check_encoding,
     .commands = TWO_TIDB SELF_JOIN "\n" BLOCKS SELF_JOIN},
    {.ids = "2.5",
     .labels = "lem:bin-bidb-phi-eq-redphi",
     .title = "E[Φ] = Φ̃(p) on Binary-BIDBs",
     .statement = "On a Binary-BIDB, the expectation of a lineage polynomial is its reduced "
                  "polynomial at the tuples' probabilities. Reducing drops the exponents, and the "
                  "monomials with two tuples of one block.",
     .method = BY_WORLDS "The mean multiplicity must equal the reduced polynomial's value.",
     .check = pt_check_bidb,
     .commands = BLOCKS SELF_JOIN " --method worlds\n" SELF_JOIN " --method expand"},
    {.ids = "2.6",
     .labels = "cor:expct-sop",
     .title = "linear time for a polynomial in SMB",
     .statement = "The expectation of a polynomial that is already a sum of monomials takes time "
                  "linear in its size.",
     .method = "Φ_G^2 of growing cycles is multiplied out. The steps of reducing and evaluating "
               "it are counted, and the value is compared with that of the factorised form.",
     .remark = "The proof mentions only the exponents. The monomials with two tuples of one "
               "block must go too, which costs no more.",
     .check = pt_check_smb_cost,
     .commands = "phitilde expect 'X^2*Y + 3*X*Z + Z^3' -p 1/3 --block X,Z --method expand"},
    {.ids = "A.4 A.5 A.6",
     .labels = "prop:semnx-pdbs-are-a- prop:expection-of-polynom proposition:q-qtilde",
     .title = "lineage gives each world's multiplicity",
     .statement = "In each possible world, a tuple's lineage polynomial evaluates to its "
                  "multiplicity (A.4), and so does the reduced polynomial (A.6). Hence the "
                  "lineage's expectation is the expected multiplicity (A.5).",
     .method = BY_WORLDS "The tables mix all models. Φ and Φ̃ are compared in every world of "
                         "random circuits.",
     .remark = "A.4 also says that every finite distribution has such an encoding, which is not "
               "checked. In the example before it, the world [0,1] should be [1,0].",
     .check = pt_check_worlds,
     .commands = TWO_TIDB SELF_JOIN " --lineage --method worlds"},
    {0}};

const pt_paper_row pt_appendix_rows[] = {
    {.ids = "D.1 D.3",
     .labels = "prop:circuit-depth lem:tlc-is-the-same-as-det alg:lc",
     .title = "the lineage circuit's depth and cost",
     .statement = "The lineage circuit of a query Q on n tuples has depth O(k·|Q|·log n), and "
                  "building it takes O(T_det) time.",
     .method = "A query with every operator runs on a growing table. The steps are rows, gates "
               "and the instructions of SQLite's virtual machine.",
     .check = pt_check_building,
     .commands = "phitilde instance grid:20,20 -k 2 -p 1/2 -o grid\n"
                 "phitilde query -f grid/query.sql --dir grid --stats"},
    {.ids = "D.2",
     .labels = "lem:circ-model-runtime lem:circuits-model-runtime",
     .title = "at most 3k·T_det + 1 gates",
     .statement = "As printed, the lineage circuit has at most k·T_det + 1 gates. A tuple of "
                  "multiplicity c > 1 takes three gates, as the algorithm says, and the proof "
                  "counts one. On a Binary-BIDB the bound is 3k·T_det + 1.",
     .method = "Gates and T_det are counted for random queries. Only gates that reach a result "
               "count, a join costs the size of its output, and k is the largest degree of any "
               "subquery.",
     .check = pt_check_gates,
     .commands = "printf 'a,p,block,mult\\n1,1/2,1,2\\n2,1/2,2,3\\n3,1/2,3,4\\n' > R.csv\n"
                 "phitilde query 'SELECT a FROM R' --table R.csv --stats"},
    {.ids = "moments",
     .labels = "sec:momemts",
     .title = "moments bound P(multiplicity ≥ 1)",
     .statement = "Higher moments of a multiplicity can be computed too, and they bound the "
                  "chance that it is at least 1: E[Φ]²/E[Φ²] ≤ P(Φ ≥ 1) ≤ E[Φ].",
     .method = "The first three moments and both bounds are held against sums over all worlds of "
               "random circuits.",
     .remark = "The paper suggests Chebyshev's inequality, which the lower bound implies.",
     .check = pt_check_moments,
     .commands = "phitilde expect 'X*Y + Y*Z' -p 1/2 --moment 2\n"
                 "phitilde expect 'X*Y + Y*Z' -p 1/2 --probability"},
    {.ids = "overcount",
     .title = "appendix F's formula for a union",
     .statement = "As printed, P(W_1 or … or W_l) = Σ P(W_i) − O, where O is the expected number "
                  "of events that hold. But that O is Σ P(W_i) itself. The formula holds if O is "
                  "the expected number of events that hold beyond the first.",
     .method = "The events are the terms of a random circuit. O is summed over all worlds, and "
               "the other two quantities come from the exact evaluators.",
     .check = pt_check_overcount,
     .commands = "phitilde expect 'X + Y' -p 1/2\nphitilde expect 'X + Y' -p 1/2 --probability"},
    {.ids = "smb-size",
     .title = "a circuit may hold |C|^k monomials",
     .statement = "A lineage circuit of degree O(k) can encode Ω(|C|^k) monomials, and a sample "
                  "of Karp–Luby on their sum takes time at least linear in their number.",
     .method = "Φ_G^3 of growing matchings is multiplied out, and the steps of our Karp–Luby on "
               "that sum are counted.",
     .remark = "This measures one implementation. It is no lower bound for others.",
     .check = pt_check_smb_size,
     .commands = "phitilde expect '(A*B + C*D + E*F + G*H)^3' -p 1/2 --stats --show"},
    {.ids = "karp-luby",
     .labels = "sec:karp-luby",
     .title = "the estimator for set semantics",
     .statement = "The Karp–Luby estimator gives P(multiplicity ≥ 1) within 1 ± ε with "
                  "probability 1 − δ, at a cost that grows with the monomials.",
     .method = "Seeded runs are compared with the sum over all worlds, and the misses with a "
               "binomial tail.",
     .remark = "Appendix F only sketches the estimator (see overcount). Ours follows Karp, Luby "
               "and Madras.",
     .check = pt_check_karp_luby,
     .rests_on = "smb-size",
     .commands = "phitilde expect 'W*X + X*Y + Y*Z' -p 1/2 --probability --method karp-luby"},
    {0}};
