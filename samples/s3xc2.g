# S3 × C2
# The symmetries of a triangular prism, isomorphic to D12.
Group((1,2,3), (1,2), (4,5))
