# 3^(1+4) × C3²
# The same element orders as 3^(1+6), but a larger centre. Try gen-enum on the two, then refine.
3^(1+4)+ x C3^2
