# Heisenberg 27
# As in C3³, every element but one has order 3, yet it is not abelian.
Group((2,8,5)(4,7,9), (1,2,4)(3,5,7)(6,8,9), (1,3,6)(2,5,8)(4,7,9))
