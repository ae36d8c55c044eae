# D12
# The symmetries of a hexagon. It is S3 × C2, though it does not look it.
Group((1,2,3,4,5,6), (2,6)(3,5))
