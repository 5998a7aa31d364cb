if (figure eq 'kernels') {
    eval canvas(6, 3.2)
    set logscale y
    set xtics 1
    set autoscale xfix
    set offsets 0.2, 0.2, 0, 0
    set xlabel 'edges in a matching, k'
    set ylabel 'time / triangle count of igraph'
    ours(i, threads) = is('graph', kernels_graph[i]) && is('vectors', 'auto') \
        && column('threads') == threads
    plot for [i = 1:|kernels_graph|] $kernels using (only(ours(i, 1), 'k')):(column('over_igraph')) \
             @SERIES title kernels_graph[i], \
         for [i = 1:|kernels_graph|] $kernels using (only(ours(i, 2), 'k')):(column('over_igraph')) \
             with lines dashtype 3 linewidth 1.4 linecolor rgb series_colour(i) notitle, \
         keyentry with lines dashtype 3 linewidth 1.4 linecolor rgb GREY title 'on two threads', \
         1 with lines linewidth 1.4 linecolor rgb BLACK title 'igraph, triangles only'
} else {
    eval canvas(4.8, 3)
    @LOG_X; @LOG_Y
    set offsets graph 0.05, graph 0.05, 0, 0
    set xlabel 'edges, m'
    set ylabel 'time to read an edge list (s)'
    plot for [i = 1:|kernels_reading_method|] name = kernels_reading_method[i], $kernels_reading \
        using (only(is('method', name), 'm')):(column('seconds')) @POINTS title name
}
