# C2 ≀ C2 ≀ C2
# The symmetries of a binary tree with eight leaves: a Sylow subgroup of S8.
Group((1,2), (1,3)(2,4), (1,5)(2,6)(3,7)(4,8))
