if (figure eq 'single-p') {
    eval canvas(6.4, 3.2)
    here(unused) = 1
    eval size_axis('$single_p', 'm')
    @LOG_Y
    set xlabel 'edges, m'
    edges(unused) = is('method', name) ? most(column('m'), 1) : NaN # the axis has no 0
    set ylabel 'time to count the triangles (s)'
    says(s) = s eq 'reduction' ? 'reduction, in all' : s eq 'overhead' ? 'reduction, without oracle' \
            : s . ', directly'
    plot for [i = 1:|single_p_method|] name = single_p_method[i], $single_p \
             using (edges(0)):(column('seconds')):(column('low')):(column('high')) @SPREAD, \
         for [i = 1:|single_p_method|] name = single_p_method[i], $single_p \
             using (edges(0)):(column('seconds')) @LINE title says(name)
} else {
    eval canvas(8.6, 3.2)
    # On the scale of the odds, both ends of (0, 1) can be seen.
    odds(p) = log10(p / (1 - p))
    set xrange [-4.2:4.2]
    set xtics ('0.001' -3, '0.1' odds(0.1), '0.9' odds(0.9), '0.999' 3, '½' 0)
    set xlabel 'probability, p (logit scale)'
    set multiplot layout 1, 2 margins 0.09, 0.77, 0.18, 0.95 spacing 0.1

    @LOG_Y
    set ylabel 'condition number of M'
    name = 'reduction'
    plot $single_p_precision using (odds(only(is('graph', single_p_precision_graph[1]), 'p'))): \
        (column('condition')) @LINE notitle

    unset logscale y
    set format y '%g'
    set yrange [0:*]
    set ylabel 'precision needed of the oracle (bits)'
    set key at screen 0.78, screen 0.95 left top
    plot for [i = 1:|single_p_precision_graph|] $single_p_precision \
             using (odds(only(is('graph', single_p_precision_graph[i]), 'p'))):(column('bits')) \
             @SERIES title single_p_precision_graph[i], \
         53 @GUIDE title 'a double', \
         log(100) / log(2) with lines linecolor rgb BLACK dashtype 3 title 'an estimate to 1%'
    unset multiplot
}
