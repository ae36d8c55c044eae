# GL(3,2)
# The symmetries of the Fano plane, isomorphic to PSL(2,7).
Group((1,2,4)(3,6,5), (4,6)(5,7))
