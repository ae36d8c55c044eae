# Prints src/group/construct/sporadic.txt: two generators for each group, from the library of primitive groups.
SetPrintFormattingStatus("*stdout*", false);
for entry in [["J1", 266, 1], ["J2", 100, 1], ["HS", 100, 3], ["McL", 275, 1], ["Co3", 276, 3], ["Co2", 2300, 1],
              ["Suz", 1782, 1], ["He", 2058, 1], ["Fi22", 3510, 1], ["Ru", 4060, 1], ["Tits", 1600, 20]] do
    group := PrimitiveGroup(entry[2], entry[3]);
    repeat
        pair := [Random(group), Random(group)];
    until IsPrimitive(Group(pair), [1 .. entry[2]]) and Size(Group(pair)) = Size(group);
    Print(entry[1]);
    for generator in pair do
        images := ListPerm(generator, entry[2]) - 1;
        Print(" ", Concatenation(List(images, image -> List([QuoInt(image, 64), image mod 64] + 48, CharInt))));
    od;
    Print("\n");
od;
