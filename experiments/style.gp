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
# Name no variable x or y: in `using` those are gnuplot's own.
# Users' text (graphs' and methods' names) must never reach eval, and wants `noenhanced`. Keys and
# titles have that already. Keep the key out of the data: it starts outside, on the right.

canvas(w, h) = kind eq 'svg' \
    ? sprintf("set terminal svg size %d,%d dynamic enhanced font 'DejaVu Sans,10' fontscale 1.1 \
               background 'white'; set pointsize 0.75", w * 96, h * 96) \
    : sprintf("set terminal pdfcairo size %fin,%fin enhanced font 'DejaVu Sans,10' fontscale 0.52 \
               linewidth 0.9; set pointsize 0.55", w, h)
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
         prove BLUE 9           check VERMILION 11        direct GREEN 8       overhead ORANGE 12 \
         sample-half WINE 10'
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
SPREAD = 'with yerrorbars linewidth 1 linecolor rgb colour(name) pointtype 0 pointsize 0 notitle'
SERIES = 'with linespoints linewidth 1.4 linecolor rgb series_colour(i) pointtype series_mark(i)'
GUIDE = 'with lines linewidth 1 linecolor rgb GREY dashtype 2'
LOG_X = "set logscale x; set format x '10^{%L}'"
LOG_Y = "set logscale y; set format y '10^{%L}'"

set border 3 linecolor rgb '#444444'
set tics nomirror out scale 0.5, 0.25 textcolor rgb BLACK
set grid linetype 1 linewidth 0.6 linecolor rgb '#E4E4E4'
set errorbars 0
set pointintervalbox 0.02 # else a bar blanks out its mark; much less makes the SVG invalid
set key outside right top Left reverse samplen 2 spacing 1.2 noenhanced
set title noenhanced

# Evaluates an expression on every row, for its assignments: @SCAN $demo using (...) @DONE
SCAN = 'set table $scanned; plot'
DONE = 'with table; unset table'
least(a, b) = a < b ? a : b
most(a, b) = a > b ? a : b
with_word(list, s) = strstrt(list . ' ', ' ' . s . ' ') ? list : list . ' ' . s

# Panels above a strip for their one key, in inches:
#   eval panels(rows, columns, panel_width, panel_height, lines_of_key)
#   ... a plot for each panel ...
#   @KEY_STRIP for [i = ...] name = ..., '+' using (2):(2) @LINE title name
#   unset multiplot
panels(r, c, w, h, lines) = sprintf( \
    "width = %f; strip = %f; height = strip + %f; eval canvas(width, height); unset key; \
     set multiplot layout %d, %d margins 0.75 / width, 1 - 0.2 / width, (strip + 0.5) / height, \
     1 - 0.35 / height spacing 0.5 / width, 0.8 / height", \
    0.45 + c * (w + 0.5), 0.1 + 0.2 * lines, 0.05 + r * (h + 0.8), r, c)
KEY_STRIP = 'unset object; unset label; unset arrow; unset title; unset xlabel; unset ylabel; \
             unset border; unset tics; unset grid; unset logscale; \
             set margins screen 0, screen 1, screen 0, screen strip / height; \
             set key inside center center horizontal noenhanced; plot [0:1] [0:1]'

# A logarithmic axis of time for a table with a column "status", topped by a grey band. A method's
# first input without a result is marked there, at rail(i, n) for the i-th of n methods,
# and @BAND_KEY is its entry in a key.
#   eval time_axis('$demo')
time_axis(block) = "fastest = 1; slowest = 1e-3; " . SCAN . " " . block . " using (is('status', 'ok') \
    ? (fastest = least(fastest, most(column('low'), 1e-6)), slowest = most(slowest, column('high'))) \
    : 0) " . DONE . "; fastest = 10**floor(log10(least(fastest, slowest / 2))); band = 1.5 * slowest; \
    ceiling = band * (band / fastest)**0.2; " . LOG_Y . "; set yrange [fastest:ceiling]; \
    set ytics fastest, band / fastest > 1e6 ? 100 : 10, band; unset mytics; \
    set object 1 rectangle from graph 0, first band to graph 1, 1 fillcolor rgb '#EEEEEE' \
    fillstyle solid noborder back"
BAND_KEY = "keyentry with boxes fillstyle solid noborder fillcolor rgb '#E4E4E4' title 'no result in time or limits'"
rail(i, n) = band * (ceiling / band)**((i - 0.2) / (n + 0.6))

# The range of a column over the rows where here(0) holds, as the x axis: m is logarithmic.
#   eval size_axis('$demo', 'm')
size_axis(block, x) = "from = 1e99; to = 1; unset logscale x; set xrange [*:*]; " . SCAN . " " . block . \
    " using (here(0) ? (from = least(from, most(column('" . x . "'), 1)), \
    to = most(to, column('" . x . "'))) : 0) " . DONE . "; from = least(from, to); " . (x eq 'k' \
    ? "set format x '%g'; set xtics 1 + int(to - from) / 12; set xrange [from - 0.4:to + 0.4]" \
    : LOG_X . "; set xtics 1, 10; narrow = to < 100 * from; \
      set xrange [(narrow ? 10**floor(log10(from / 1.1)) : from / 1.5): \
                  (narrow ? 10**ceil(log10(to * 1.1)) : to * 1.5)]")
