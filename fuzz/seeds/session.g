gap> a := (1,2,3);; b := a^(1,2)*a^-1;;
gap> G := Group([a,
> b]);
Group([ (1,2,3) ])
