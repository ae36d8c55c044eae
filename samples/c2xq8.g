# C2 × Q8
# Element orders, centre and classes all agree with C4 ⋊ C4.
Group((1,2,3,4)(5,6,7,8), (1,5,3,7)(2,8,4,6), (9,10))
