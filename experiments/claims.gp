eval canvas(5, 3)
@LOG_Y; set ylabel 'time (s)'; set xtics 1; set autoscale xfix; set offsets 0.4, 0.4, 0, 0

# The spread comes first, or it would blank the marks.
if (figure eq 'claims-proofs') {
    set xlabel 'bound on edges, k'
    bound(i) = only(is('claim', claims_proofs_claim[i]), 'edges')
    plot for [i = 1:|claims_proofs_claim|] $claims_proofs \
             using (bound(i)):(column('seconds')):(column('low')):(column('high')) \
             with yerrorbars linecolor rgb series_colour(i) pointtype -1 notitle, \
         for [i = 1:|claims_proofs_claim|] $claims_proofs \
             using (bound(i)):(column('seconds')) @SERIES title claims_proofs_claim[i]
} else {
    set xlabel 'vertices'
    order(method) = only(is('method', method), 'vertices')
    plot for [i = 1:|claims_sweep_method|] name = claims_sweep_method[i], $claims_sweep \
             using (order(name)):(column('seconds')):(column('low')):(column('high')) @SPREAD, \
         for [i = 1:|claims_sweep_method|] name = claims_sweep_method[i], $claims_sweep \
             using (order(name)):(column('seconds')) @LINE title name
}
