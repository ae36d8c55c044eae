# PSL(2,5)
# A5 once more, now acting on the six points of a projective line.
Group((1,2,5)(3,4,6), (3,5)(4,6))
