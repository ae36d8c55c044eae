# What a bridged call costs beside the command alone, in milliseconds: the median of 21 calls on fresh groups.
# On a busy machine, go by the last figure: the mean processor time of GAP's own part.
Milliseconds := function(Call)
  local start;
  start := NanosecondsSinceEpoch();
  Call();
  return (NanosecondsSinceEpoch() - start) / 1.e6;
end;;

Measure := function(name, Make)
  local folder, bridged, alone, own, start, turn, G, H;
  folder := DirectoryTemporary();
  FileString(Filename(folder, "G"), GROUPISO.Seen(Make()).text);
  bridged := []; alone := []; own := 0;
  for turn in [1 .. 21] do
    G := Make(); H := Make();
    start := Runtimes();
    Add(bridged, Milliseconds({} -> GroupisoIsomorphism(G, H)));
    own := own + Runtimes().user_time + Runtimes().system_time - start.user_time - start.system_time;
    Add(alone, Milliseconds({} -> Process(folder, GroupisoProgram, InputTextNone(), OutputTextNone(), ["iso", "G", "G", "--json"])));
  od;
  Print(name, ": ", Int(SortedList(bridged)[11]), " bridged, ", Int(SortedList(alone)[11]), " alone, ", QuoInt(own + 10, 21), " in GAP\n");
end;;

Measure("S4", {} -> SymmetricGroup(4));
Measure("M24", {} -> MathieuGroup(24));
Measure("a cycle on 10,000 points", {} -> CyclicGroup(IsPermGroup, 10000));
Measure("SmallGroup(256,1000)", {} -> SmallGroup(256, 1000));
Measure("C3^20 as a pc group", {} -> ElementaryAbelianGroup(3^20));
Measure("GL(3,4) as matrices", {} -> Group(GeneratorsOfGroup(GL(3, 4))));
Measure("A5 by a presentation", function() local F; F := FreeGroup(2); return F / [F.1^2, F.2^3, (F.1 * F.2)^5]; end);
Measure("Aut(Q8)", {} -> AutomorphismGroup(QuaternionGroup(8)));
QuitGap();
