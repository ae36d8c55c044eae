# Prints each group of order up to 255 in the small groups library of Besche, Eick and O'Brien: order, number, group.
SetPrintFormattingStatus("*stdout*", false);
for order in [1 .. 255] do
  for number in [1 .. NumberSmallGroups(order)] do
    G := SmallGroup(order, number);
    if IsPcGroup(G) then
      Print(order, " ", number, " PcGroupCode(", CodePcGroup(G), ",", order, ")\n");
    else
      Print(order, " ", number, " Group(", GeneratorsOfGroup(G), ")\n");
    fi;
  od;
od;
QUIT;
