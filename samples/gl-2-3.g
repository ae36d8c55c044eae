# GL(2,3)
# The smallest order with a derived series of four steps.
Group((2,7,6)(3,4,8), (4,7)(5,8)(6,9))
