# D8 ∘ Q8
# The other extraspecial group of order 32.
PcGroupCode(18159675918654,32)
