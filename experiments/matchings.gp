methods = |matchings_method|
for_its_own_sake(row) = is('family', 'fixed') || is('family', 'given')

# Against m, there is a panel for each family and k. Against k, there is one for each graph that is
# in no generated family, up to the six largest.
families = ''; ks = ''; graphs = ''
@SCAN $matchings using (is('family', 'fixed') ? 0 : \
    (families = with_word(families, strcol('family')), ks = with_word(ks, strcol('k')), 0)) @DONE
do for [g = 1:|matchings_graph|] {
    @SCAN $matchings using (is('graph', matchings_graph[g]) && for_its_own_sake(0) \
        ? (graphs = with_word(graphs, '' . g), 0) : 0) @DONE
}
if (figure eq 'matchings') {
    count = words(families) * words(ks)
    columns = words(families) == 1 ? least(count, 4) : words(ks) == 1 ? count : words(ks)
} else {
    count = most(1, least(words(graphs), 6))
    columns = least(count, 3)
}
rows = (count + columns - 1) / columns
eval time_axis('$matchings')
# The fitted exponents get lines of their own below the times, three to a line.
with_exponents = figure eq 'matchings' && matchings_exponents_rows
lines = with_exponents ? (methods + 2) / 3 : 0
room = least(0.08 * lines, 0.6)
set yrange [fastest / (ceiling / fastest)**(room / (1 - room)):ceiling]
eval panels(rows, columns, columns == 1 ? 5 : columns == 2 ? 2.9 : 2.1, rows == 1 ? 2.5 : 2.2, \
            1 + methods / (columns > 3 ? 8 : 4))

do for [panel = 0:count - 1] {
    set ylabel '' . (panel % columns ? '' : 'time (s)')
    if (figure eq 'matchings') {
        family = word(families, panel / words(ks) + 1)
        k = word(ks, panel % words(ks) + 1)
        here(row) = is('family', family) && is('k', k)
        along = 'm'
        set xlabel '' . (panel >= count - columns ? 'edges, m' : '')
        set title family . ' graphs, k = ' . k offset 0, -0.6
    } else {
        shown = words(graphs) ? matchings_graph[int(word(graphs, words(graphs) - count + panel + 1))] : ''
        here(row) = is('graph', shown) && for_its_own_sake(0)
        along = 'k'
        set xlabel 'edges in a matching, k'
        set title shown offset 0, -0.6
    }
    eval size_axis('$matchings', along)

    placed = 0
    do for [i = 1:methods] {
        name = matchings_method[i]
        exponent = ''
        if (with_exponents) {
            @SCAN $matchings_exponents using (here(0) && is('method', name) \
                ? (exponent = sprintf('%.1f', column('exponent')), 0) : 0) @DONE
        }
        unset label i + 1
        if (exponent ne '') {
            set label i + 1 '∝ m^{' . exponent . '}' at graph 0.06 + 0.32 * (placed % 3), \
                graph room * (lines - placed / 3 - 0.5) / lines font ',8' \
                point pointtype mark(name) linecolor rgb colour(name) offset 0.4, 0 front
            placed = placed + 1
        }
    }

    done(row) = here(0) && is('method', name) && is('status', 'ok')
    out(row) = here(0) && is('method', name) && !is('status', 'ok')
    plot for [i = 1:methods] name = matchings_method[i], $matchings \
             using (only(done(0), along)):(column('seconds')):(column('low')):(column('high')) @SPREAD, \
         for [i = methods:1:-1] name = matchings_method[i], $matchings \
             using (only(done(0), along)):(column('seconds')) @LINE, \
         for [i = 1:methods] name = matchings_method[i], $matchings \
             using (only(out(0), along)):(rail(i, methods)) @POINTS
}
@KEY_STRIP for [i = 1:methods] name = matchings_method[i], '+' using (2):(2) @LINE title name, @BAND_KEY
unset multiplot
