# Prints each group of order 256 to 2,000 in the small groups library of Besche, Eick and O'Brien, apart from the eight
# largest orders: order, number, group.
SetPrintFormattingStatus("*stdout*", false);

# A polycyclic code, or permutations. Most groups are stored as one of these, and not building them saves minutes.
Stored := function(order, number)
  local info, G;
  info := SMALL_AVAILABLE(order);
  if IsIdenticalObj(SMALL_GROUP_FUNCS[info.func], SMALL_GROUP_FUNCS[10]) then
    return CODE_SMALL_GROUP_FUNCS[info.func](order, SMALL_GROUPS_LIBRARY_NUMBER(order, number), info);
  fi;
  G := SmallGroup(order, number);
  if IsPcGroup(G) then return CodePcGroup(G); fi;
  return GeneratorsOfGroup(G);
end;;

for order in Difference([256 .. 2000], [512, 768, 1024, 1152, 1280, 1536, 1792, 1920]) do
  for number in [1 .. NumberSmallGroups(order)] do
    stored := Stored(order, number);
    if IsInt(stored) then
      Print(order, " ", number, " PcGroupCode(", stored, ",", order, ")\n");
    else
      Print(order, " ", number, " Group(", stored, ")\n");
    fi;
  od;
od;
QUIT;
