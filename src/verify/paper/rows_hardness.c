/* The rows of section 3 and appendix B, and those that go beyond them. */
#include "verify/paper/checks.h"

#define BY_PROOF                                                                                   \
    "By prove, for all graphs and symbolic p: an identity's syntax bounds the patterns that it "   \
    "involves, and it is evaluated on every graph within those bounds."
#define REPEAT(id)                                                                                 \
    "phitilde paper " id " --claims | phitilde prove -f -\n"                                       \
    "phitilde paper " id " --claims | phitilde check -f - --on petersen"
#define PROVED(id)                                                                                 \
    .ids = (id), .method = BY_PROOF, .check = pt_check_by_proof, .commands = REPEAT(id)

const pt_paper_row pt_hardness_rows[] = {
    {.ids = "3.1 3.2 3.3",
     .labels = "thm:k-match-hard conj:known-algo-kmatch conj:graph",
     .title = "k-matchings and triangles are hard",
     .statement = "Counting k-matchings has no algorithm of time f(k)·m^c unless #W[0] = #W[1] "
                  "(3.1), and takes n^Ω(k/log k) time under ETH (3.2). Counting triangles is "
                  "conjectured to take Ω(m^(1+ε)) time for some ε > 0 (3.3).",
     .method = "Not checked: these are two cited theorems and a conjecture. The rows that it "
               "rests on are the reductions through which the paper uses them.",
     .rests_on = "B.2 B.4",
     .commands = "phitilde count petersen 3-matching triangle"},
    {.ids = "3.4",
     .labels = "def:qk",
     .title = "the lineage of Q_hard^k is Φ_G^k",
     .statement = "On the tables of a graph G, the query Q_hard^k has the lineage Φ_G^k, the k-th "
                  "power of the sum of X_i·X_j over the edges.",
     .method = "The SQL engine builds the lineage on random graphs. It is multiplied out and "
               "compared term by term with the definition.",
     .check = pt_check_hard_query,
     .commands = "phitilde instance paw -k 2 -p 1/2 -o paw-instance\n"
                 "phitilde query -f paw-instance/query.sql --dir paw-instance --lineage"},
    {.ids = "3.5",
     .labels = "lem:tdet-om",
     .title = "T_det(Q_hard^k) is O(km)",
     .statement = "The deterministic cost of Q_hard^k is O(k·m), on a graph without isolated "
                  "vertices.",
     .method = "T_det is counted from the rows of the joins, on random cubic graphs of growing "
               "size with k = 1, 2, 4 and 8.",
     .remark = "Each copy of Q1 is projected to one tuple before the product, which would "
               "otherwise have m^k rows. The lemma takes the condition on vertices from B.1.",
     .check = pt_check_t_det,
     .commands = "phitilde instance regular:64,3 -k 2 -p 1/2 -o cubic\n"
                 "phitilde query -f cubic/query.sql --dir cubic --stats"},
    {.ids = "3.6 3.7",
     .labels = "thm:mult-p-hard-result th:single-p-hard tab:lbs",
     .title = "the lower bounds",
     .statement = "Computing Φ̃_G^k at 2k + 1 probabilities is as hard as counting k-matchings "
                  "(3.6). Computing Φ̃_G^3 at any one p in (0, 1) takes Ω(m^(1+ε)) time if "
                  "counting triangles does (3.7).",
     .method = "A lower bound can't be run. Each step of the two reductions is checked in a row "
               "of its own, and the hardness of counting is assumed.",
     .rests_on = "3.4 3.5 B.1 B.2 3.8 3.9 closed-forms B.4 B.5 B.6",
     .commands = "phitilde reduce petersen -k 3 -p 1/3"},
    {PROVED("leading-term"), .title = "the coefficient of p^2k has a factor k!",
     .statement = "The text after Theorem 3.6 gives the coefficient of p^2k in Φ̃_G^k as the number "
                  "of k-matchings. It is k! times that, as Lemma B.2 has it. Shown for k = 2, 3."},
    {PROVED("endpoints"), .labels = "sec:single-p", .title = "p = 0 and p = 1 are easy",
     .statement = "Φ̃_G^k is 0 at p = 0 and m^k at p = 1, so both take linear time. Shown for k "
                  "from 1 to 5.",
     .claims = "endpoints/0: at(phi(k), 0) == 0  for k in 1..5\n"
               "endpoints/1: at(phi(k), 1) == m^k  for k in 1..5\n"},
    {PROVED("3.8"), .labels = "lem:qE3-exp", .title = "the coefficients of Φ̃_G^3",
     .statement = "Φ̃_G^3(p,…,p) is a sum over the eight patterns with one to three edges: each "
                  "count, times p to the pattern's vertices, times 6 for all but the edge."},
    {PROVED("3.9"), .labels = "lem:lin-sys eq:lin-eqs-single-p eq:det-final",
     .title = "the 2x2 system and its determinant",
     .statement = "Given Φ̃³ on G and on G^(2), the triangles and 3-matchings of G solve a 2x2 "
                  "system whose right side takes O(m) time. Its determinant is "
                  "10p²(3 − p)(1 − p)³, which has no root in (0, 1).",
     .remark = "The second right side has the sign of b2 corrected."},
    {PROVED("b2"), .labels = "eq:b2-final", .title = "a sign in the second right side",
     .statement = "The last form of the second right side subtracts the bracket "
                  "[#(2-path + edge)·p² − 3·#(3-matching)·p²] on G^(2). The minus inside "
                  "the bracket should be a plus, as it is one line earlier."},
    {PROVED("uncertain-edges"), .title = "edges may have probability p too",
     .statement = "Both reductions also work if each edge is present with probability p, as the "
                  "footnote to Definition 3.4 says. The k-matchings are then in the coefficient "
                  "of p^3k, which is shown for k from 1 to 5."},
    {PROVED("closed-forms"), .labels = "eq:1e eq:2p eq:2m eq:3s eq:2pd-3d eq:3p-3tri",
     .title = "the six O(m) formulas",
     .statement = "Sums over the degrees give the edges, 2-paths, 2-matchings and 3-stars, and "
                  "two combinations of the other patterns with three edges."},
    {.ids = "B.1",
     .labels = "lem:pdb-for-def-qk",
     .title = "the instance has size O(m)",
     .statement = "For a graph without isolated vertices, the tables of Q_hard^k have O(m) tuples "
                  "and take O(m) time to build.",
     .method = "Tuples and gates are counted on growing matchings, which have the most vertices "
               "for their edges. Each tuple is given a variable.",
     .check = pt_check_instance_size,
     .commands = "phitilde instance 64-matching -k 3 -p 1/2 -o matching\nwc -l matching/*.csv"},
    {PROVED("B.2"), .labels = "lem:qEk-multi-p", .title = "2k + 1 values give the k-matchings",
     .statement = "Φ̃_G^k(p,…,p) has degree at most 2k, so 2k + 1 values determine it, and its "
                  "coefficient of p^2k is k! times the k-matchings. Shown for k from 1 to 6."},
    {.ids = "coefficients",
     .labels = "subsec:c2k-proportional",
     .title = "c_i counts monomials with their weights",
     .statement = "The proof of Lemma B.2 calls c_i, the coefficient of p^i, the number of SMB "
                  "monomials of Φ_G^k with i distinct variables. It is the sum of their "
                  "coefficients, which is how the proof goes on to use it.",
     .method = "Φ_G^k is multiplied out on random graphs, and held against the sum over worlds.",
     .check = pt_check_coefficients,
     .commands = "phitilde expect '(X*Y + Y*Z)^2' -p 1/2 --show\nphitilde phi 2-path -k 2"},
    {PROVED("B.4"), .labels = "th:single-p", .title = "the reduction returns the triangles",
     .statement = "For any p in (0, 1), the values of Φ̃³ on G and on G^(2) and O(m) further work "
                  "give the triangles of G."},
    {PROVED("B.5"), .labels = "lem:3m-G2", .title = "the 3-matchings of G^(2)",
     .statement = "The 3-matchings of G^(2) are a fixed combination of the five counts with three "
                  "edges in G."},
    {PROVED("B.6"), .labels = "lem:tri", .title = "G^(l) has no triangles",
     .statement = "Replacing each edge by a path of l > 1 edges leaves no triangle. Shown for l "
                  "from 2 to 5."},
    {0}};

const pt_paper_row pt_further_rows[] = {
    {PROVED("one-call"), .title = "one value of Φ̃_G^3 gives the triangles",
     .statement = "Φ̃_G^3 is a linear-time part plus 6p³(1 − p)³ times the triangles, so G^(2) is "
                  "not needed. The five counts with three edges add up to binom(m, 3), which "
                  "replaces the system's second row."},
    {PROVED("four-cycles"), .title = "Φ̃_G^4 and Φ̃_G^3 give the 4-cycles",
     .statement = "The 4-cycles are (32/3)·(Φ̃_G^4(1/2) − m·Φ̃_G^3(1/2)) plus counts of forests, "
                  "which take linear time."},
    {0}};
