# Prints each group of degree 2 to 23 in the transitive groups library of Hulpke and others: degree, number, group.
SetPrintFormattingStatus("*stdout*", false);
LoadPackage("transgrp", false);;
for degree in [2 .. 23] do
  for number in [1 .. NrTransitiveGroups(degree)] do
    Print(degree, " ", number, " Group(", GeneratorsOfGroup(TransitiveGroup(degree, number)), ")\n");
  od;
od;
QUIT;
