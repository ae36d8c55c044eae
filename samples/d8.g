# D8
# The symmetries of a square. It has the character table of Q8.
Group((1,2,3,4), (2,4))
