/* The matching polynomial's recursion, M(G) = M(G - v) + x Σ_{u ~ v} M(G - v - u), on the induced
 * subgraphs of G. It multiplies over components, and remembers each connected subgraph. */
#include "base/table.h"
#include "counting/matchings/method.h"

/* A set of vertices is `words` words of bits. One more word behind it holds k in a key. */
typedef struct {
    size_t words;
    size_t limbs;         /* of the latest polynomial's coefficients, for counting steps */
    uint64_t *neighbours; /* a set for each vertex */
    pt_table seen;
    PT_ARRAY(fmpz_poly_struct) known; /* beside `seen` */
    double known_bytes, next_check;
    pt_matching_job *job;
} recursion;

static void flip(uint64_t *set, uint32_t v)
{
    set[v / 64] ^= (uint64_t)1 << v % 64;
}

static uint32_t lowest_in(uint64_t word, size_t at)
{
    return (uint32_t)(64 * at) + (uint32_t)__builtin_ctzll(word);
}

/* PT_ABSENT if the set is empty. */
static uint32_t lowest(const recursion *r, const uint64_t *set)
{
    for (size_t i = 0; i < r->words; i++)
        if (set[i])
            return lowest_in(set[i], i);
    return PT_ABSENT;
}

/* Moves v's component from `rest` to `part`, and returns its number of vertices. */
static uint32_t take_component(const recursion *r, uint64_t *part, uint64_t *rest, uint32_t v)
{
    uint64_t open[PT_DELETION_MAX_VERTICES / 64];
    memset(open, 0, r->words * sizeof *open);
    memset(part, 0, r->words * sizeof *part);
    flip(open, v);
    flip(rest, v);
    uint32_t size = 0;
    for (; v != PT_ABSENT; v = lowest(r, open), size++) {
        flip(open, v);
        flip(part, v);
        const uint64_t *near = r->neighbours + v * r->words;
        for (size_t i = 0; i < r->words; i++) {
            open[i] |= near[i] & rest[i];
            rest[i] &= ~near[i];
        }
    }
    r->job->spent += size * (8 + 2 * (double)r->words);
    return size;
}

static uint64_t edges_within(const recursion *r, const uint64_t *set)
{
    uint64_t ends = 0;
    for (size_t at = 0; at < r->words; at++)
        for (uint64_t word = set[at]; word; word &= word - 1) {
            const uint64_t *near = r->neighbours + lowest_in(word, at) * r->words;
            for (size_t i = 0; i < r->words; i++)
                ends += (uint64_t)__builtin_popcountll(near[i] & set[i]);
            r->job->spent += 3 * (double)r->words;
        }
    return ends / 2;
}

static bool within_limits(recursion *r)
{
    const pt_matching_job *job = r->job;
    const double budget = pt_work_limit(job->context, PT_DELETION_BUDGET);
    if (job->spent > budget)
        return pt_fail(job->err, PT_LIMIT,
                       "the deletion method, whose work can't be estimated, used up its %.2g "
                       "steps; --max-work gives it more",
                       budget);
    if (job->spent < r->next_check)
        return true;
    r->next_check = job->spent + 1e7;
    pt_progress(job->context, "deletion", -1);
    /* Twice what is held, since the arrays are about to grow. */
    return pt_memory_fits(2 * (r->known_bytes + (double)pt_table_bytes(&r->seen)),
                          "the deletion method", job->context, job->err);
}

/* Of polynomials of these lengths. FLINT multiplies long ones in nearly linear time. */
static double work_of_product(const recursion *r, double a, double b)
{
    return 300 + PT_MIN(a * b, 16 * (a + b)) * (r->limbs > 1 ? 60 + 4 * (double)r->limbs : 15);
}

static bool of_any(fmpz_poly_t out, recursion *r, const uint64_t *set, uint32_t k);

/* sum += x M(set - u), for each neighbour u of v in the set. */
static bool add_matched(fmpz_poly_t sum, recursion *r, uint64_t *set, uint32_t v, uint32_t k)
{
    fmpz_poly_t term;
    fmpz_poly_init(term);
    bool ok = true;
    for (size_t at = 0; at < r->words; at++)
        for (uint64_t word = set[at] & r->neighbours[v * r->words + at]; ok && word;
             word &= word - 1) {
            flip(set, lowest_in(word, at));
            ok = of_any(term, r, set, k - 1);
            flip(set, lowest_in(word, at));
            fmpz_poly_shift_left(term, term, 1);
            fmpz_poly_add(sum, sum, term);
        }
    fmpz_poly_clear(term);
    return ok;
}

/* The number in `known` of a connected set's polynomial, or PT_ABSENT past a limit. */
static uint32_t of_connected(recursion *r, uint64_t *set, uint32_t k)
{
    set[r->words] = k;
    const uint32_t id = pt_table_intern(&r->seen, PT_KEY(set, r->words + 1));
    if (id < r->known.count)
        return id;
    PT_PUSH(r->known, (fmpz_poly_struct){0});

    fmpz_poly_t sum;
    fmpz_poly_init(sum);
    const uint32_t v = lowest(r, set);
    flip(set, v);
    const bool ok = of_any(sum, r, set, k) && add_matched(sum, r, set, v, k);
    r->known.at[id] = *sum;
    r->limbs = (size_t)fmpz_poly_max_limbs(sum);
    r->known_bytes += 64 + (k + 1) * (r->limbs > 1 ? 56 + 8 * (double)r->limbs : 16);
    r->job->spent += 400;
    return ok ? id : PT_ABSENT;
}

static bool of_any(fmpz_poly_t out, recursion *r, const uint64_t *set, uint32_t k)
{
    fmpz_poly_one(out);
    if (k <= 1) {
        fmpz_poly_set_coeff_ui(out, 1, k ? edges_within(r, set) : 0);
        return true;
    }
    uint64_t *rest = PT_NEW_RAW(uint64_t, 2 * r->words + 1), *part = rest + r->words;
    memcpy(rest, set, r->words * sizeof *set);
    bool ok = within_limits(r);
    for (uint32_t v; ok && (v = lowest(r, rest)) != PT_ABSENT;) {
        const uint32_t most = take_component(r, part, rest, v) / 2;
        if (most == 0)
            continue;
        const uint32_t id = of_connected(r, part, PT_MIN(k, most));
        if (!(ok = id != PT_ABSENT))
            break;
        r->job->spent += work_of_product(r, (double)fmpz_poly_length(out), PT_MIN(k, most));
        fmpz_poly_mullow(out, out, &r->known.at[id], k + 1);
    }
    pt_free(rest);
    return ok;
}

static bool run(fmpz_poly_t out, const pt_graph *g, uint32_t k, pt_matching_job *job)
{
    if (g->n > PT_DELETION_MAX_VERTICES)
        return pt_fail(job->err, PT_LIMIT,
                       "the deletion method takes components of up to %d vertices, and one has %u",
                       PT_DELETION_MAX_VERTICES, g->n);
    const size_t words = (g->n + 63) / 64;
    recursion r = {.words = words, .neighbours = PT_NEW(uint64_t, g->n * words), .job = job};
    uint64_t *all = PT_NEW(uint64_t, words);
    for (uint32_t v = 0; v < g->n; v++) {
        flip(all, v);
        PT_EACH_NEIGHBOUR (g, v, w)
            flip(r.neighbours + v * words, w);
    }
    const bool ok = of_any(out, &r, all, k);
    for (size_t i = 0; i < r.known.count; i++)
        fmpz_poly_clear(&r.known.at[i]);
    pt_free(r.known.at);
    pt_table_clear(&r.seen);
    pt_free(r.neighbours);
    pt_free(all);
    return ok;
}

const pt_matching_row pt_by_deletion = {.name = "deletion", .by_parts = true, .run = run};
