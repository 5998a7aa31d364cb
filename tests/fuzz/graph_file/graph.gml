Creator "x"
graph [ node [ id 1 label "a" g [ x 1 ] ] node [ id 2 label "b
c" ] node [ ]
# c
edge [ source 1 target 2 ] ]
