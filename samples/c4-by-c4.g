# C4 ⋊ C4
# The element orders of C4 × C4, but not abelian.
Group((1,2,3,4), (2,4)(5,6,7,8))
