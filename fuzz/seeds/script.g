gens := [(1,2)];; b := gens; Add(gens, (1,2,3)); gens[1] := (3,4);
f := function(x) local y; y := x; return y; end;
for i in [1,3..5] do Print(i); od;
G := Group(gens); L := [rec(g := G/Centre(G)), SylowSubgroup(G,2)];
H := Subgroup(G, List([G.1], x -> x^2)); SetSize(H, 1);
