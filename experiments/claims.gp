eval canvas(5, 3)
@LOG_Y; set ylabel 'time (s)'; set xtics 1; set offsets 0.4, 0.4, 0, 0

if (figure eq 'claims-proofs') {
    set xlabel 'bound on edges, k'
    plot for [i = 1:|claims_proofs_claim|] $claims_proofs \
             using (only(is('claim', claims_proofs_claim[i]), 'edges')):(column('seconds')) \
             @SERIES title claims_proofs_claim[i], \
         for [i = 1:|claims_proofs_claim|] $claims_proofs \
             using (only(is('claim', claims_proofs_claim[i]), 'edges')):(column('seconds')):(column('low')):(column('high')) \
             with yerrorbars linecolor rgb series_colour(i) pointtype -1 notitle
} else {
    set xlabel 'vertices'
    plot for [i = 1:|claims_sweep_method|] name = claims_sweep_method[i], $claims_sweep \
             using (only(is('method', name), 'vertices')):(column('seconds')) @LINE title name, \
         for [i = 1:|claims_sweep_method|] name = claims_sweep_method[i], $claims_sweep \
             using (only(is('method', name), 'vertices')):(column('seconds')):(column('low')):(column('high')) @SPREAD
}
