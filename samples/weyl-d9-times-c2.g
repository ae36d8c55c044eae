# W(D9) × C2
# Even sign changes only, beside a C2. It is isomorphic to W(B9).
Group((1,2,3,4,5,6,7,8,9)(10,11,12,13,14,15,16,17,18), (1,2)(10,11), (1,10)(2,11), (19,20))
