# PSp(6,3)
# A simple group of the same order as O7(3), and not isomorphic to it.
PSp(6,3)
