# C3³
# Elementary abelian: every element but one has order 3.
Group((1,2,3), (4,5,6), (7,8,9))
