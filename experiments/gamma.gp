largest = 0.001
@SCAN $gamma using (largest = most(largest, column('gamma'))) @DONE
set yrange [-4 * largest:110 * largest]
set ylabel 'derivations that cancel, γ (%)'

if (gamma_data[1] ne 'generated') {
    eval canvas(4, 3)
    set xrange [-0.5:gamma_rows - 0.5]
    set xlabel 'query'
    i = 1
    plot $gamma using 0:(100 * column('gamma')):xtic(strcol('query')) with points \
        linecolor rgb series_colour(i) pointtype series_mark(i) notitle
} else {
    eval panels(1, |gamma_query|, 2.1, 2, 1)
    set logscale x
    set xrange [0.07:14]
    set xlabel 'uncertain fields (%)'
    do for [q = 1:|gamma_query|] {
        set title gamma_query[q]
        plot for [i = 1:|gamma_customers|] $gamma \
            using (100 * only(is('query', gamma_query[q]) && is('customers', gamma_customers[i]), \
            'uncertainty')):(100 * column('gamma')) @SERIES
        unset ylabel
    }
    @KEY_STRIP for [i = 1:|gamma_customers|] '+' using (2):(2) @SERIES \
        title gamma_customers[i] . ' customers'
    unset multiplot
}
