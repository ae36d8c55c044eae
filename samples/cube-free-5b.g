# Table 1: 5b
# A pair that is not isomorphic: row 5 of Table 1 of Dietrich and Wilson, "Isomorphism testing of groups of cube-free order".
PcGroupCode(140818314176844538685084602259218084360152269575198837414544118817517722796914042489570754478966750, 11793441660)
