# Table 1: 5a
# A pair that is not isomorphic: row 5 of Table 1 of Dietrich and Wilson, "Isomorphism testing of groups of cube-free order".
PcGroupCode(130759863164212785921829892045963491290671156934582787304559199096594506157779256403437080197441699, 11793441660)
