# The look of every figure. It runs before an experiment's script, which runs once for each figure
# and kind of file. For a table "demo-sizes" with a column "method", the script finds:
#
#   figure               the name of the figure to draw now
#   $demo_sizes          the rows: read column('m') and strcol('method'); an empty cell is NaN
#   demo_sizes_rows      how many there are
#   demo_sizes_method    an array of that column's distinct values, as strings, in order of arrival
#
# A whole script:
#
#   eval canvas(4.5, 3)        # inches; the default is 5.5 by 3.2
#   @LOG_X; @LOG_Y; set xlabel 'edges, m'; set ylabel 'time (s)'
#   plot for [i = 1:|demo_method|] name = demo_method[i], $demo \
#       using (only(is('method', name), 'm')):(column('seconds')) @LINE title name
#
# Users' text (graphs' and methods' names) must never reach eval, and wants `noenhanced`. Keys and
# titles have that already. Keep the key out of the data: it starts outside, on the right.

canvas(w, h) = kind eq 'svg' \
    ? sprintf("set terminal svg size %d,%d dynamic enhanced font 'DejaVu Sans,10' fontscale 1.1 \
               background 'white'; set pointsize 0.75", w * 96, h * 96) \
    : sprintf("set terminal pdfcairo size %fin,%fin enhanced font 'DejaVu Sans,10' fontscale 0.41 \
               linewidth 0.75; set pointsize 0.42", w, h)
eval canvas(5.5, 3.2)

set datafile separator tab
set datafile commentschars ''
set datafile columnheaders
set datafile missing NaN # a line runs on past the rows that `only` leaves out
is(name, value) = strcol(name) eq value
only(wanted, name) = wanted ? column(name) : NaN

# Okabe and Ito's colours, which the colour-blind can tell apart, with a grey and a wine.
BLUE = '#0072B2'; VERMILION = '#D55E00'; GREEN = '#009E73'; ORANGE = '#E69F00'; SKY = '#56B4E9'
PURPLE = '#CC79A7'; BLACK = '#000000'; GREY = '#777777'; WINE = '#882255'

# Each method's name, colour and mark. The marks 5, 7, 9, 11 and 13 are solid: square, disc,
# triangles up and down, diamond. One less is the hollow one, and 1, 2 and 3 are +, x and *.
LOOKS = 'patterns BLUE 7        interpolate VERMILION 5   subsets GREY 8       backtrack ORANGE 10 \
         deletion PURPLE 12     frontier SKY 4            worlds PURPLE 4      expand GREY 12 \
         sample GREEN 9         paper ORANGE 13           monte-carlo PURPLE 11  karp-luby SKY 6 \
         deterministic BLACK 6  sqlite BLACK 6            igraph BLACK 2       geng BLACK 1 \
         reduction VERMILION 13 lineage BLUE 5            exact BLUE 7         phitilde BLUE 7 \
         prove BLUE 9           check VERMILION 11        direct GREEN 8'
# For any other name, such as a user's baseline, in order of arrival.
SPARE_LOOKS = 'BLACK 3  WINE 13  GREEN 11  BLACK 1  WINE 2  GREEN 6  BLACK 9  WINE 8'

known(s) = int(sum [look_ = 1:words(LOOKS) / 3] (word(LOOKS, 3 * look_ - 2) eq s ? look_ : 0))
arrival(s) = int(sum [at_ = 1:|every_method|] (every_method[at_] eq s ? at_ : 0))
spare(s) = int(sum [before_ = 1:arrival(s) - 1] (!known(every_method[before_]))) % 8
look(s, part) = known(s) ? word(LOOKS, 3 * known(s) - 2 + part) : word(SPARE_LOOKS, 2 * spare(s) + part)
colour(s) = value(look(s, 1))
mark(s) = int(look(s, 2))

# For series that are no methods, such as graphs or values of k, from 1.
series_colour(i) = value(word('BLUE VERMILION GREEN ORANGE PURPLE SKY BLACK GREY', (i - 1) % 8 + 1))
series_mark(i) = int(word('7 5 9 13 11 6 4 8 12', (i - 1) % 9 + 1))

# Plot styles for the method in the variable `name`, and for the series in `i`.
# SPREAD takes x:seconds:low:high.
LINE = 'with linespoints linewidth 1.4 linecolor rgb colour(name) pointtype mark(name)'
POINTS = 'with points linewidth 1.4 linecolor rgb colour(name) pointtype mark(name)'
SPREAD = 'with yerrorbars linewidth 1 linecolor rgb colour(name) pointtype -1 notitle'
SERIES = 'with linespoints linewidth 1.4 linecolor rgb series_colour(i) pointtype series_mark(i)'
GUIDE = 'with lines linewidth 1 linecolor rgb GREY dashtype 2'
LOG_X = "set logscale x; set format x '10^{%L}'"
LOG_Y = "set logscale y; set format y '10^{%L}'"

set border 3 linecolor rgb '#444444'
set tics nomirror out scale 0.5, 0.25 textcolor rgb BLACK
set grid linetype 1 linewidth 0.6 linecolor rgb '#E4E4E4'
set errorbars 0
set key outside right top Left reverse samplen 2 spacing 1.2 noenhanced
set title noenhanced
