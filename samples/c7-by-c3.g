# C7 ⋊ C3
# The smallest group of odd order that is not abelian.
Group((1,2,3,4,5,6,7), (2,3,5)(4,7,6))
