# S4 in disguise
# S4 again, as a polycyclic presentation. Compare the two to see a mapping.
PcGroupCode(240881028,24)
