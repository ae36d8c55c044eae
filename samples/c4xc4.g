# C4 × C4
# Abelian, with the same element orders as C4 ⋊ C4 and C2 × Q8.
Group((1,2,3,4), (5,6,7,8))
