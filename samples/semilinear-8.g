# C2³ ⋊ (C7 ⋊ C3)
# Order 168 but solvable, with a Sylow tower of three floors.
Group((2,3,4,5,6,7,8), (1,3,4)(2,5,8))
