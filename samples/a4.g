# A4
# It has no subgroup of order 6: Lagrange's theorem has no converse.
Group((1,2,3), (1,2)(3,4))
