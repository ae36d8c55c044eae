# D8 ∘ D8
# One of the two extraspecial groups of order 32.
PcGroupCode(17734060362,32)
