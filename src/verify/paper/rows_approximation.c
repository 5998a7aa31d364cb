/* The rows of section 4 and appendix C. */
#include "verify/paper/checks.h"

#define FIGURE "phitilde expect '(X + 2*Y)*(2*X - Y)' -p 1/2"
#define WITH_BLOCK "phitilde expect '(X + Y + Z)*(X + 2*W)' -p 1/2 --block X,Y"

const pt_paper_row pt_approximation_rows[] = {
    {.ids = "4.1 4.2 4.6",
     .labels = "def:expand-circuit def:positive-circuit def:param-gamma eq:tilde-Q-bi",
     .title = "E(C) gives Φ̃(p), |C|(1,…,1) and γ",
     .statement = "Φ̃(p) is the sum of c times the probabilities of v, over the independent (v, c) "
                  "of the expansion E(C). The |c| add up to |C|(1,…,1), and γ is the share of "
                  "those that are not independent.",
     .method = "Sums over E(C) are held against the sum over worlds and against the passes that "
               "never expand, on random circuits with signed constants.",
     .check = pt_check_expansion,
     .commands = WITH_BLOCK " --show --stats"},
    {.ids = "4.4",
     .labels = "def:degree",
     .title = "deg(C) bounds the polynomial's degree",
     .statement = "deg(C) is at least the degree of the polynomial of |C|, and can be larger.",
     .method = "Random circuits are multiplied out, and the footnote's example is computed.",
     .remark = "deg(C) adds 1 at each product gate, so X·Y has deg(C) = 3.",
     .check = pt_check_degree,
     .commands = "phitilde expect 'X*Y' -p 1/2 --stats"},
    {.ids = "4.7 4.8 C.5 C.8 C.12",
     .labels = "cor:approx-algo-const-p cor:approx-algo-punchline-ctidb lem:approx-alg "
               "lem:mon-samp cor:approx-algo-punchline alg:mon-sam",
     .title = "the sampler's guarantees and cost",
     .statement = "With 2·ln(2/δ)/ε² samples, Approximate is within ε·|C|(1,…,1) with probability "
                  "1 − δ (C.8). Scaling ε makes the error relative: by Φ̃(p)/|C|(1,…,1) (C.5), by "
                  "(1 − γ)·p0^k (4.7, C.12), or on a c-TIDB by c^−(k−1)·p0^k (4.8). For a fixed "
                  "query all this takes O(T_det) time.",
     .method = "Seeded runs of the algorithm are compared with the sum over all worlds, and the "
               "misses with a binomial tail. The cost is measured in the rows that it rests on.",
     .remark = "The relative bounds need the natural constants of Definition 2.7. The circuit of "
               "the paper's figure has a −1, so it serves for C.8 only.",
     .check = pt_check_guarantees,
     .rests_on = "least-value sample-cost C.6 C.7 C.10 C.11 D.1 D.2",
     .commands = FIGURE " --method paper --epsilon 0.05 --delta 0.1"},
    {.ids = "least-value",
     .title = "Φ̃(p) ≥ p0^k·(1 − γ)·|C|(1,…,1)",
     .statement = "The step from Theorem C.5 to Theorem 4.7: Φ̃(1,…,1) = (1 − γ)·|C|(1,…,1), and "
                  "Φ̃(p) is at least p0^k times that.",
     .method = "Exactly, on random circuits with natural constants. For k it takes the "
               "polynomial's degree, which gives a stronger bound than deg(C).",
     .remark = "The proof's two inequalities have Φ̃(1,…,1) on the left where Φ̃(p) is meant. They "
               "are true as printed, but it is this form that the proof needs.",
     .check = pt_check_least_value,
     .commands = WITH_BLOCK " --stats"},
    {.ids = "C.2 C.3 C.9",
     .labels = "example:expr-tree-T ex:def-pos-circ example:one-pass fig:circuit "
               "fig:expr-tree-T-wght",
     .title = "the worked examples",
     .statement = "(X + 2Y)(2X − Y) has the printed expansion and |C|(1,…,1) = 9. On "
                  "(X + Y)(X − Y) + Y², OnePass gives the weights 4/5 and 1/5 at the sink, and "
                  "1/2 at the other sums.",
     .method = "Each is computed and compared with the printed value.",
     .remark = "Example C.9 gives the halves to the sink's left input, which is a product. They "
               "belong to the two sums below it, as its figure shows.",
     .check = pt_check_worked_examples,
     .commands = FIGURE " --show --stats\nphitilde expect '(X + Y)*(X - Y) + Y^2' -p 1/2 --dot"},
    {.ids = "C.6",
     .labels = "lem:one-pass alg:one-pass-iter",
     .title = "OnePass's weights",
     .statement = "OnePass gives each subcircuit S the value |S|(1,…,1), and each input of a sum "
                  "its share of that.",
     .method = "At every gate of random circuits, against the sum of |c| over the expansion.",
     .remark = "OnePass returns (sum, circuit), and Approximate reads them in the other order.",
     .check = pt_check_one_pass,
     .commands = FIGURE " --dot"},
    {.ids = "C.7",
     .labels = "lem:sample",
     .title = "SampleMonomial's distribution",
     .statement = "SampleMonomial returns each (v, c) of E(C), with the sign of c, with "
                  "probability |c|/|C|(1,…,1).",
     .method = "The frequency of each outcome is held against its chance by Hoeffding's "
               "inequality, with a union bound.",
     .check = pt_check_distribution,
     .commands = FIGURE " --show --method paper"},
    {.ids = "sign",
     .labels = "alg:sample alg:sample-num-leaf",
     .title = "the sign of a positive constant",
     .statement = "A comment in SampleMonomial says that sgn gives −1 for positive and for "
                  "negative constants alike. For positive ones it gives 1, as the proof has it.",
     .method = "Each draw from a random circuit must be in E(C) with its sign.",
     .check = pt_check_sign,
     .commands = "phitilde expect '2*X' -p 1/2 --method paper"},
    {.ids = "sample-cost",
     .labels = "eq:strict-upper-bound eq:cost-sampmon",
     .title = "a sample visits O(k·depth) gates",
     .statement = "One call of SampleMonomial visits at most 2(deg(C) + 1)·depth(C) + 1 gates.",
     .method = "Visits are counted on random circuits, and on Φ_G^3 of growing cycles.",
     .check = pt_check_sample_cost,
     .commands = "phitilde expect '(W*X + X*Y + Y*Z)^3' -p 1/2 --method paper --stats"},
    {.ids = "cost-degree",
     .title = "the k in Theorem C.8's time is deg(C)",
     .statement = "Theorem C.8 bounds the time of a sample by O(k·log k·depth), where k is the "
                  "degree of the polynomial. Products of constants take time and add no degree, so "
                  "k must be deg(C), as it is in Lemma C.7 and Theorems C.5 and 4.7.",
     .method = "Visits are counted on circuits that square the constant 1 again and again. They "
               "double with each squaring, while k stays 2.",
     .check = pt_check_cost_degree,
     .commands = "phitilde expect 'X*Y*(1*1)^32768' -p 1/2 --stats"},
    {.ids = "C.10",
     .labels = "lem:ctidb-gamma",
     .title = "γ ≤ 1 − c^−(k−1) on c-TIDBs",
     .statement = "If each tuple of a c-TIDB enters a circuit of degree k as Σ j·X_j, then "
                  "γ ≤ 1 − c^−(k−1).",
     .method = "Exactly, on random circuits with c and k up to 4. For k it takes the polynomial's "
               "degree, which gives a stronger bound than deg(C).",
     .remark = "The proof counts monomials, while γ weighs them by their coefficients. The bound "
               "holds with the weights too, since Σ j^d ≥ (Σ j)^d / c^(d−1).",
     .check = pt_check_gamma_bound,
     .commands = "phitilde expect 'U^3' --prob U=1/2,1/4 --stats"},
    {.ids = "C.11 C.13 C.14",
     .labels = "lem:val-ub lem:C-ub-tree lem:C-ub-gen",
     .title = "bounds on |C|(1,…,1), with constants",
     .statement = "As printed, |C|(1,…,1) is at most size^(deg + 1) for a tree, and "
                  "2^(2^deg·depth) for any circuit. The base case takes each constant as 1. The "
                  "bounds hold for constants of magnitude at most 1, and with a further factor "
                  "M^(deg + 1) for constants up to M.",
     .method = "Exactly, on random trees and circuits. A leaf has depth 0, which gives the "
               "stronger bound.",
     .remark = "In a c-TIDB M = c, so the factor is a constant.",
     .check = pt_check_mass_bounds,
     .commands = "phitilde expect '1000*X' -p 1/2 --stats"},
    {.ids = "gamma",
     .labels = "fig:experiment-bidb-cancel app:subsec:experiment",
     .title = "γ is near 0 on PDBench-style queries",
     .statement = "On TPC-H data with uncertain attributes, hardly any derivations of the three "
                  "PDBench queries cancel.",
     .method = "The three joins run on seven databases from our own seeded generator, and their "
               "derivations are counted together. Near 0 is taken as a median γ of at most 2%.",
     .remark =
         "These are not the paper's tables. A single database can have a far larger γ, if "
         "one block spans several fields of an order. `phitilde bench gamma` varies the data.",
     .check = pt_check_tpch_gamma,
     .commands = "phitilde paper gamma --seed 2"},
    {.ids = "cancellations",
     .labels = "tbl:cancel",
     .title = "a separator in the table of γ",
     .statement = "The table of cancellations has 179.917 for Q2's CF, where 179,917 is meant. "
                  "With that, each γ is 1 − CF/CI, rounded to a tenth of a percent.",
     .method = "γ is computed for a circuit with CF consistent derivations out of CI.",
     .check = pt_check_cancellation_table,
     .commands = "phitilde expect '46714*X + 54*X*Y' -p 1/2 --block X,Y --stats"},
    {0}};
