F<w> := GF(4);
MatrixGroup<2,F|[w,0,0,w^2]>;
sub<Sym(4)|(1,2),[2,3,1,4]>; // c
PolycyclicGroup<a,b|a^2,b^3,b^a=b^2>;
PCGroup([2,-2,-3,17]);
