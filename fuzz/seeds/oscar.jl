F = free_group(:a, :b)
G, p = quo(F, [F[1]^2, F[2]^2, comm(F[1],F[2])])
H = matrix_group([matrix(GF(3), [1 1; 0 1])])
K = @permutation_group(4, (1,2,3))
