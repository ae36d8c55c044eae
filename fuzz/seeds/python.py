a = Permutation(0,1)(2,3)
PermutationGroup([a, '(1,2)', [(1,2),(3,4)]])
MatrixGroup([matrix(GF(3),2,[1,1,0,1])])
