# Only the first k of a run is drawn. A method that was stopped shows a lower bound, with an arrow.
if (figure eq 'sampler') {
    first_k = sampler_k[1]
    row_is(status) = is('method', name) && is('k', first_k) && is('status', status)
    stopped(what) = row_is('unfinished') ? column(what) : NaN
    here(unused) = is('k', first_k)
    eval size_axis('$sampler', 'm')
    eval panels(1, 2, 2.5, 2.2, 2)
    @LOG_X; @LOG_Y; set xlabel 'edges, m'
    do for [what in 'samples seconds'] {
        set title 'to an error of 1%, k = ' . first_k
        set ylabel (what eq 'samples' ? 'samples' : 'time (s)') offset 0.5, 0
        set yrange [*:*]
        plot for [i = 1:|sampler_method|] name = sampler_method[i], $sampler \
                using (only(row_is('ok'), 'm')):(column(what)) smooth unique @LINE, \
             name = 'paper', $sampler using (only(row_is('extrapolated'), 'm')):(column(what)) \
                smooth unique @LINE dashtype 2, \
             for [i = 1:|sampler_method|] name = sampler_method[i], $sampler \
                using (stopped('m')):(column(what)):(0):(1.5 * column(what)) \
                with vectors head filled size screen 0.012, 20 fixed linewidth 1.4 linecolor rgb colour(name)
    }
    @KEY_STRIP for [i = 1:|sampler_method|] name = sampler_method[i], '+' using (2):(2) @LINE \
        title name . (name eq 'karp-luby' ? ', for P(Φ ≥ 1)' : ''), \
        '+' using (2):(2):(0):(0) with vectors head filled linecolor rgb GREY title 'stopped: at least this', \
        '+' using (2):(2) @GUIDE title 'extrapolated'
    unset multiplot
}

if (figure eq 'sampler-growth') {
    @LOG_X; @LOG_Y; set xlabel 'edges, m'; set ylabel 'time (s)'
    name = 'sample'
    set key inside top left
    generated(unused) = strstrt(strcol('graph'), 'barabasi:') == 1
    given = int(sum [row = 1:|sampler_growth_graph|] (strstrt(sampler_growth_graph[row], 'barabasi:') != 1))
    plot $sampler_growth using (column('m')):(column('seconds')):(column('low')):(column('high')) @SPREAD, \
         $sampler_growth using (only(generated(0), 'm')):(column('seconds')) smooth unique @LINE title 'sampling', \
         i = 7, $sampler_growth using (only(generated(0), 'm')):(column('pass_seconds')) smooth unique @SERIES \
            title 'the one pass', \
         for [part = 1:(given ? 2 : 0)] $sampler_growth \
            using (only(!generated(0), 'm')):(column(part == 1 ? 'seconds' : 'pass_seconds')) \
            with points linewidth 1.4 linecolor rgb VERMILION pointtype (part == 1 ? 8 : 4) \
            title (part == 1 ? 'sampling' : 'the one pass') . ', given graphs'
}

if (figure eq 'sampler-error') {
    eval panels(1, |sampler_error_method|, 1.35, 1.9, 1)
    @LOG_X; @LOG_Y; set xlabel 'samples'; set xtics 1, 10; set yrange [1e-4:10]
    set ytics 1e-4, 10, 10; unset mytics; unset mxtics
    do for [i = 1:|sampler_error_method|] {
        name = sampler_error_method[i]
        set title name; set ylabel (i == 1 ? 'relative error' : '')
        plot $sampler_error using (only(is('method', name), 'samples')):(column('band')) \
                with filledcurves y1=1e-4 fillcolor rgb GREY fillstyle transparent solid 0.2 noborder, \
             $sampler_error using (only(is('method', name), 'samples')):(column('error')) @LINE
    }
    @KEY_STRIP '+' using (2):(2) with boxes fillcolor rgb GREY fillstyle solid 0.2 noborder title 'guaranteed, δ = 0.05', \
        '+' using (2):(2) with lines linecolor rgb BLACK title 'observed in 95% of runs'
    unset multiplot
}

# The marks of one δ stand side by side, or they would hide each other.
if (figure eq 'sampler-misses') {
    set xlabel 'allowed chance of a miss, δ'; set ylabel 'share of runs that missed'
    set logscale x; set xrange [0.007:1.2]; set yrange [-0.05:1]
    set xtics (0.01, 0.05, 0.2, 0.5, 0.9); set format x '%g'
    plot '+' using 1:($1 > 1 ? NaN : $1) @GUIDE title 'the guarantee', \
        for [i = 1:|sampler_misses_method|] name = sampler_misses_method[i], $sampler_misses \
        using (only(is('method', name), 'delta') * 1.11**(i - 2.5)):(column('share')) @POINTS title name
}
