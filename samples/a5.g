# A5
# The rotations of an icosahedron: the smallest group that is not solvable.
Group((1,2,3,4,5), (1,2,3))
