if (figure eq 'lineage') {
    eval panels(1, 2, 3.2, 2.6, 2)
    largest = 1
    @SCAN $lineage using (largest = most(largest, most(column('ratio'), column('first_ratio')))) @DONE
    @LOG_X
    set xlabel 'derivations, n'
    set ylabel 'time over the plain COUNT(*)'
    set yrange [0:1.1 * largest]
    do for [measure in 'ratio first_ratio'] {
        set title (measure eq 'ratio' ? 'both with the indexes in place' : 'both from tables without indexes')
        plot for [i = 1:|lineage_query|] $lineage \
                 using (only(is('query', lineage_query[i]) && is('method', 'lineage'), 'derivations')): \
                 (column(measure)) @SERIES, \
             1 @GUIDE
        unset ylabel
    }
    @KEY_STRIP for [i = 1:|lineage_query|] '+' using (2):(2) @SERIES title lineage_query[i], \
        '+' using (2):(2) @GUIDE title 'SQLite alone'
    unset multiplot
} else {
    eval canvas(6.4, 3.2)
    @LOG_X; @LOG_Y
    set xlabel 'cost of the deterministic query, T_{det}'
    set ylabel 'gates of the lineage circuit'
    # The queries that are timed too keep the look that they have there.
    timed(s) = int(sum [j = 1:|lineage_query|] (lineage_query[j] eq s ? j : 0))
    plot for [q = 1:|lineage_gates_query|] name = lineage_gates_query[q], \
             i = timed(name) ? timed(name) : |lineage_query| + 1, $lineage_gates \
             using (only(is('query', name), 't_det')):(column('gates')) @SERIES title name, \
         x @GUIDE title 'gates = T_det'
}
