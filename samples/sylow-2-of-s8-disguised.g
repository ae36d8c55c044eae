# Disguised tree
# C2 ≀ C2 ≀ C2 on a random composition series: a good pair for a race.
PcGroupCode(7849775371507451501785021113319241,128)
