# SL(2,3)
# Order 24 like S4, but with one element of order 2 and a Sylow tower.
Group((2,7,3,4)(5,8,9,6), (4,5,6)(7,9,8))
