# W(B9)
# The signed permutations of nine letters. Nine is odd, so -1 splits off, and this is W(D9) × C2.
Group((1,2,3,4,5,6,7,8,9)(10,11,12,13,14,15,16,17,18), (1,2)(10,11), (1,10))
