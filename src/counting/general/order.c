/* Choosing an elimination tree, by a model of its cost. */
#include <math.h>

#include "counting/general/elimination.h"

enum {
    LARGEST_SEARCHED = 7 /* a larger part takes the vertex with the most neighbours placed */
};

/* The expected steps of the part that starts at v. Sets visits[v], how often v gets an image. */
static double own_cost(double *visits, const pt_elimination *tree, uint32_t v, const pt_profile *g)
{
    if (v == 0)
        return visits[0] = g->n;
    const pt_bits context = tree->at[v].context, stable = pt_all_but_last(context);
    const double asked = visits[pt_last_of(context)];
    const double distinct = g->n * (stable ? visits[pt_last_of(stable)] : 1);
    const double list = pt_all_but_last(tree->at[v].placed) ? g->low_degree : g->end_degree;
    const double scanned = PT_MIN(asked * list, distinct * g->mean_degree);
    visits[v] = scanned * pow(g->closing, pt_bits_count(tree->at[v].placed) - 1);
    return asked + scanned * pt_bits_count(tree->at[v].placed);
}

double pt_elimination_cost(const pt_elimination *tree, const pt_profile *profile)
{
    double visits[PT_MAX_PATTERN], cost = 0;
    for (uint32_t v = 0; v < tree->n; v++)
        cost += own_cost(visits, tree, v, profile);
    return cost;
}

typedef struct {
    const pt_shape *shape;
    pt_elimination tree;
    uint8_t number[PT_MAX_PATTERN]; /* of each placed vertex of the shape, in the tree */
    double visits[PT_MAX_PATTERN];
} planner;

static pt_bits numbered(const planner *p, pt_bits set)
{
    pt_bits numbers = 0;
    PT_EACH_BIT (set, v)
        numbers |= PT_BIT(p->number[v]);
    return numbers;
}

static double plan_part(planner *p, pt_bits part, uint32_t first);

/* Makes v the root of its part, with the number `first`, and plans the components below it. */
static double plan_from(planner *p, pt_bits part, uint32_t first, pt_bits v)
{
    static const pt_profile typical = {
        .n = 1e4, .mean_degree = 20, .end_degree = 100, .low_degree = 50, .closing = 0.1};
    p->number[v] = (uint8_t)first;
    p->tree.at[first].placed = numbered(p, p->shape->rows[v] & ~part);
    p->tree.at[first].context = numbered(p, pt_shape_neighbours(p->shape, part) & ~part);
    p->tree.at[first].children = 0;
    double cost = own_cost(p->visits, &p->tree, first, &typical);
    uint32_t next = first + 1;
    for (pt_bits left = part & ~PT_BIT(v), below; left; left &= ~below) {
        below = pt_shape_component(p->shape, left);
        p->tree.at[first].children |= PT_BIT(next);
        cost += plan_part(p, below, next);
        next += pt_bits_count(below);
    }
    return cost;
}

static double plan_part(planner *p, pt_bits part, uint32_t first)
{
    const pt_bits placed = pt_shape_all(p->shape) & ~part;
    const pt_bits choices = first ? part & pt_shape_neighbours(p->shape, placed) : part;
    const bool search = first ? p->shape->n <= 12 && pt_bits_count(part) <= LARGEST_SEARCHED : true;
    pt_elimination best = p->tree;
    double best_cost = INFINITY;
    pt_bits greedy = pt_last_of(choices);
    PT_EACH_BIT (choices, v)
        if (pt_bits_count(p->shape->rows[v] & placed) >
            pt_bits_count(p->shape->rows[greedy] & placed))
            greedy = v;
    if (!search || pt_bits_count(choices) == 1)
        return plan_from(p, part, first, greedy);

    PT_EACH_BIT (choices, v) {
        const double cost = plan_from(p, part, first, v);
        if (cost < best_cost) {
            best = p->tree;
            best_cost = cost;
        }
    }
    p->tree = best;
    return best_cost;
}

pt_elimination pt_elimination_of(const pt_shape *connected)
{
    planner p = {.shape = connected, .tree.n = connected->n};
    plan_part(&p, pt_shape_all(connected), 0);
    return p.tree;
}
