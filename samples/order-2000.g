# C5³ ⋊ C4²
# Order 2000: a normal Hall subgroup on which its complement acts by three characters.
Group((1,2,3,4,5), (6,7,8,9,10), (11,12,13,14,15), (2,3,5,4)(12,15)(13,14), (7,8,10,9))
