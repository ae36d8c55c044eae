Group([[Z(4),0*Z(2)],[0*Z(2),Z(2^2)^2]])
Group([[0,-1],[1,0]]*One(Integers mod 4))
Group([[0,-1],[1,1]])
Sp(2,3)
