# A panel against m for each k, and then one against k for each graph.
ks = ''; graphs = ''
@SCAN $gap using (is('growing', 'm') ? (ks = with_word(ks, strcol('k')), 0) : 0) @DONE
do for [g = 1:|gap_graph|] {
    @SCAN $gap using (is('growing', 'k') && is('graph', gap_graph[g]) \
        ? (graphs = with_word(graphs, '' . g), 0) : 0) @DONE
}
count = words(ks) + words(graphs)
columns = least(count, 3)
eval time_axis('$gap')
eval panels((count + 2) / 3, columns, columns == 1 ? 5 : 2.4, 2.4, columns == 3 ? 2 : 3)

do for [panel = 1:count] {
    set ylabel '' . ((panel - 1) % columns ? '' : 'time (s)')
    if (panel <= words(ks)) {
        here(row) = is('growing', 'm') && is('k', word(ks, panel))
        along = 'm'
        set xlabel 'edges, m'
        set title 'dense graphs, k = ' . word(ks, panel) offset 0, -0.6
    } else {
        shown = gap_graph[int(word(graphs, panel - words(ks)))]
        here(row) = is('growing', 'k') && is('graph', shown)
        along = 'k'
        set xlabel 'power of the query, k'
        set title shown offset 0, -0.6
    }
    eval size_axis('$gap', along)
    done(row) = here(0) && is('method', name) && is('status', 'ok')
    out(row) = here(0) && is('method', name) && !is('status', 'ok')
    plot for [i = 1:|gap_method|] name = gap_method[i], $gap \
             using (only(done(0), along)):(column('seconds')):(column('low')):(column('high')) @SPREAD, \
         for [i = 1:|gap_method|] name = gap_method[i], $gap \
             using (only(done(0), along)):(column('seconds')) @LINE, \
         for [i = 1:|gap_method|] name = gap_method[i], $gap \
             using (only(out(0), along)):(rail(i, |gap_method|)) @POINTS
}
says(s) = s eq 'exact' ? 'exact expectation, any p' : s eq 'sample' ? 'sampled to 1%, p = 0.9' \
        : s eq 'sample-half' ? 'sampled to 1%, p = 0.5' : 'deterministic query (SQLite)'
@KEY_STRIP for [i = 1:|gap_method|] name = gap_method[i], '+' using (2):(2) @LINE title says(name), \
    @BAND_KEY
unset multiplot
