DirectProduct(DihedralGroup(IsPermGroup,6), AbelianGroup([2,4]))
SmallGroup(8,3)
PcGroupCode(25,6)
ExtraspecialGroup(27,"-")
