# A8
# Order 20,160 is the least that two simple groups share. This one has elements of order 15.
Group((1,2,3), (2,3,4,5,6,7,8))
