# PSL(2,7)
# The second smallest simple group that is not abelian.
Group((3,7,5)(4,8,6), (1,2,6)(3,4,8))
