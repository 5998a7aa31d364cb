#include "queries/checks/tpch.h"

#include <time.h>
#include <unistd.h>

#include "base/random.h"

const char *const pt_tpch_queries[PT_TPCH_QUERIES] = {
    "SELECT o_orderkey.value AS orderkey, o_orderdate.value AS orderdate,\n"
    "       o_shippriority.value AS shippriority\n"
    "FROM o_orderkey JOIN o_orderdate USING (tid) JOIN o_shippriority USING (tid)\n"
    "  JOIN o_custkey USING (tid)\n"
    "  JOIN c_custkey ON c_custkey.value = o_custkey.value\n"
    "  JOIN c_mktsegment ON c_mktsegment.tid = c_custkey.tid\n"
    "  JOIN l_orderkey ON l_orderkey.value = o_orderkey.value\n"
    "  JOIN l_shipdate ON l_shipdate.tid = l_orderkey.tid\n"
    "WHERE c_mktsegment.value = 'BUILDING'\n"
    "  AND o_orderdate.value > '1995-03-15' AND l_shipdate.value < '1995-03-17'",

    "SELECT l_extendedprice.value AS extendedprice\n"
    "FROM l_extendedprice JOIN l_shipdate USING (tid) JOIN l_discount USING (tid)\n"
    "  JOIN l_quantity USING (tid)\n"
    "WHERE l_quantity.value < 24 AND 0.05 < l_discount.value AND l_discount.value < 0.08\n"
    "  AND '1994-01-01' < l_shipdate.value AND l_shipdate.value < '1996-01-01'",

    "SELECT seller.value AS supplier_nation, buyer.value AS customer_nation\n"
    "FROM l_orderkey JOIN l_suppkey USING (tid)\n"
    "  JOIN s_suppkey ON s_suppkey.value = l_suppkey.value\n"
    "  JOIN s_nationkey ON s_nationkey.tid = s_suppkey.tid\n"
    "  JOIN n_nationkey AS seller_key ON seller_key.value = s_nationkey.value\n"
    "  JOIN n_name AS seller ON seller.tid = seller_key.tid\n"
    "  JOIN o_orderkey ON o_orderkey.value = l_orderkey.value\n"
    "  JOIN o_custkey ON o_custkey.tid = o_orderkey.tid\n"
    "  JOIN c_custkey ON c_custkey.value = o_custkey.value\n"
    "  JOIN c_nationkey ON c_nationkey.tid = c_custkey.tid\n"
    "  JOIN n_nationkey AS buyer_key ON buyer_key.value = c_nationkey.value\n"
    "  JOIN n_name AS buyer ON buyer.tid = buyer_key.tid\n"
    "WHERE seller.value = 'GERMANY' AND buyer.value = 'IRAQ'"};

typedef enum {
    N_NATIONKEY,
    N_NAME,
    S_SUPPKEY,
    S_NATIONKEY,
    C_CUSTKEY,
    C_NATIONKEY,
    C_MKTSEGMENT,
    O_ORDERKEY,
    O_CUSTKEY,
    O_ORDERDATE,
    O_SHIPPRIORITY,
    L_ORDERKEY,
    L_SUPPKEY,
    L_SHIPDATE,
    L_QUANTITY,
    L_DISCOUNT,
    L_EXTENDEDPRICE,
    ATTRIBUTES
} attribute;

static const char *const names[ATTRIBUTES] = {
    "n_nationkey",  "n_name",     "s_suppkey",  "s_nationkey", "c_custkey",      "c_nationkey",
    "c_mktsegment", "o_orderkey", "o_custkey",  "o_orderdate", "o_shippriority", "l_orderkey",
    "l_suppkey",    "l_shipdate", "l_quantity", "l_discount",  "l_extendedprice"};

enum {
    NATIONS = 25,
    ORDER_DAYS = 2406, /* from 1992-01-01 */
    SHIPPING_DAYS = 121,
    MOST_ALTERNATIVES = 8
};

typedef struct {
    const pt_tpch_recipe *recipe;
    pt_random random;
    uint64_t domains[ATTRIBUTES]; /* a value is a number below this */
    pt_text tables[ATTRIBUTES];
    uint64_t tid, blocks;
    uint32_t alternatives; /* of the last block, while its tuple lasts; else 0 */
} generator;

static void add_date(pt_text *text, uint64_t day)
{
    const time_t start_of_1992 = 694224000, moment = start_of_1992 + (time_t)day * 86400;
    struct tm date;
    gmtime_r(&moment, &date);
    pt_text_add(text, "%d-%02d-%02d", 1900 + date.tm_year, 1 + date.tm_mon, date.tm_mday);
}

static void add_value(pt_text *text, attribute a, uint64_t value)
{
    static const char *const segments[] = {"AUTOMOBILE", "BUILDING", "FURNITURE", "HOUSEHOLD",
                                           "MACHINERY"};
    const unsigned long long v = value;
    if (a == C_MKTSEGMENT)
        pt_text_add(text, "%s", segments[v]);
    else if (a == N_NAME && v < 2)
        pt_text_add(text, "%s", v ? "IRAQ" : "GERMANY");
    else if (a == O_ORDERDATE || a == L_SHIPDATE)
        add_date(text, value);
    else if (a == L_DISCOUNT || a == L_EXTENDEDPRICE)
        pt_text_add(text, "%llu.%02llu", v / 100, v % 100);
    else
        pt_text_add(text, "%s%llu", a == N_NAME ? "NATION" : "", v + (a == L_QUANTITY));
    pt_text_add_char(text, '\n');
}

static uint64_t draw(generator *g, attribute a)
{
    return pt_random_below(&g->random, g->domains[a]);
}

/* The alternatives are the true value and random others, all equally likely. Nations are certain.
 */
static void add_field(generator *g, attribute a, uint64_t value)
{
    pt_text *table = g->tables + a;
    const unsigned long long tid = g->tid;
    if (a <= N_NAME || pt_random_unit(&g->random) >= g->recipe->uncertainty) {
        pt_text_add(table, ",,1,%llu,", tid);
        add_value(table, a, value);
        return;
    }
    if (!g->alternatives || pt_random_unit(&g->random) >= g->recipe->correlation) {
        g->blocks++;
        g->alternatives = 2 + (uint32_t)pt_random_below(&g->random, MOST_ALTERNATIVES - 1);
    }
    for (uint32_t choice = 0; choice < g->alternatives; choice++) {
        pt_text_add(table, "%llu,%u,1/%u,%llu,", (unsigned long long)g->blocks, choice,
                    g->alternatives, tid);
        add_value(table, a, choice ? draw(g, a) : value);
    }
}

static void start_tuple(generator *g, attribute key, uint64_t value)
{
    g->tid++;
    g->alternatives = 0;
    add_field(g, key, value);
}

static void add_order(generator *g, uint64_t key)
{
    const uint64_t day = draw(g, O_ORDERDATE);
    start_tuple(g, O_ORDERKEY, key);
    add_field(g, O_CUSTKEY, draw(g, O_CUSTKEY));
    add_field(g, O_ORDERDATE, day);
    add_field(g, O_SHIPPRIORITY, 0);
    for (uint64_t lines = 1 + pt_random_below(&g->random, 7); lines; lines--) {
        start_tuple(g, L_ORDERKEY, key);
        add_field(g, L_SUPPKEY, draw(g, L_SUPPKEY));
        add_field(g, L_SHIPDATE, day + 1 + pt_random_below(&g->random, SHIPPING_DAYS));
        for (attribute a = L_QUANTITY; a <= L_EXTENDEDPRICE; a++)
            add_field(g, a, draw(g, a));
    }
}

static void add_tuples(generator *g)
{
    for (uint64_t key = 0; key < NATIONS; key++) {
        start_tuple(g, N_NATIONKEY, key);
        add_field(g, N_NAME, key);
    }
    for (uint64_t key = 0; key < g->domains[S_SUPPKEY]; key++) {
        start_tuple(g, S_SUPPKEY, key);
        add_field(g, S_NATIONKEY, key % NATIONS);
    }
    for (uint64_t key = 0; key < g->domains[C_CUSTKEY]; key++) {
        start_tuple(g, C_CUSTKEY, key);
        add_field(g, C_NATIONKEY, key % NATIONS);
        add_field(g, C_MKTSEGMENT, draw(g, C_MKTSEGMENT));
    }
    for (uint64_t key = 0; key < g->domains[O_ORDERKEY]; key++)
        add_order(g, key);
}

bool pt_tpch_load(pt_database *db, const pt_tpch_recipe *recipe, pt_error *err)
{
    const uint64_t customers = PT_MAX(recipe->customers, 1), orders = 10 * customers;
    const uint64_t suppliers = PT_MAX(customers / 15, (uint64_t)NATIONS);
    generator g = {.recipe = recipe,
                   .random = pt_random_stream(recipe->seed, 0),
                   .domains = {[S_SUPPKEY] = suppliers,
                               [S_NATIONKEY] = NATIONS,
                               [C_CUSTKEY] = customers,
                               [C_NATIONKEY] = NATIONS,
                               [C_MKTSEGMENT] = 5,
                               [O_ORDERKEY] = orders,
                               [O_CUSTKEY] = customers,
                               [O_ORDERDATE] = ORDER_DAYS,
                               [O_SHIPPRIORITY] = 2,
                               [L_ORDERKEY] = orders,
                               [L_SUPPKEY] = suppliers,
                               [L_SHIPDATE] = ORDER_DAYS + SHIPPING_DAYS,
                               [L_QUANTITY] = 50,
                               [L_DISCOUNT] = 11,
                               [L_EXTENDEDPRICE] = 10000000}};
    for (attribute a = 0; a < ATTRIBUTES; a++)
        pt_text_add(g.tables + a, "block,choice,p,tid,value\n");
    add_tuples(&g);
    bool ok = true;
    for (attribute a = 0; a < ATTRIBUTES; a++) {
        ok = ok && pt_database_add_text(db, names[a], pt_text_span(g.tables + a), err);
        pt_free(g.tables[a].at);
    }
    return ok;
}

bool pt_tpch_load_folder(pt_database *db, const char *path, pt_error *err)
{
    pt_text inner = {0};
    pt_text_add(&inner, "%s/tables/", path);
    const bool ok =
        pt_database_add_folder(db, access(inner.at, F_OK) == 0 ? inner.at : path, err) &&
        pt_database_load_all(db, err);
    pt_free(inner.at);
    return ok;
}
