# The bridge's tests, which scripts/test-bridge.sh runs. GAP confirms every answer.
passed := 0;; failed := 0;; elements := [];;

Check := function(name, holds)
  if holds then passed := passed + 1; else failed := failed + 1; Print("FAIL ", name, "\n"); fi;
end;;

# The message of the error that a call raises, or fail if it returns.
ErrorOf := function(Call)
  local original, message, returned;
  original := ErrorNoReturn;
  MakeReadWriteGlobal("ErrorNoReturn");
  ErrorNoReturn := function(parts...) message := Concatenation(List(parts, String)); JUMP_TO_CATCH(0); end;
  returned := CALL_WITH_CATCH(Call, [])[1];
  ErrorNoReturn := original;
  MakeReadOnlyGlobal("ErrorNoReturn");
  if returned then return fail; fi;
  return message;
end;;

CheckError := function(expected, Call)
  local message;
  message := ErrorOf(Call);
  Check(Concatenation("an error with `", expected, "`, not ", String(message)),
        message <> fail and PositionSublist(message, expected) <> fail);
end;;

# Builds the map again with GAP's checks, and so trusts nothing that the bridge set on it.
IsConfirmed := function(map, G, H)
  local generators, images, again;
  if not IsGroupHomomorphism(map) or not IsIdenticalObj(Source(map), G) or Range(map) <> H then return false; fi;
  generators := GeneratorsOfGroup(G);
  images := List(generators, x -> Image(map, x));
  again := GroupHomomorphismByImages(G, H, generators, images);
  return again <> fail and ForAll(images, y -> y in H) and Size(G) = Size(H) and Size(Subgroup(H, images)) = Size(H)
    and ForAll(generators, x -> PreImagesRepresentative(map, Image(map, x)) = x);
end;;

Presented := function(letters, relators)
  local F;
  F := FreeGroup(letters);
  return F / ParseRelators(F, relators);
end;;

# Each entry makes a fresh group, which knows nothing about itself yet.
copiesOfS4 := rec(
  permutations := {} -> Group((1,2,3,4), (), (1,2), (1,2)),
  pc := {} -> SmallGroup(24, 12),
  pcSubgroup := {} -> Image(Embedding(DirectProduct(CyclicGroup(6), SmallGroup(24, 12)), 2)),
  presentation := {} -> Presented(["e", "x"], "e^2, x^3, (e*x^-1)^4"),
  presentedSubgroup := function() local G; G := Presented(["a", "b", "c"], "a^2, b^3, (a*b)^4, c^5, [a,c], [b,c]");
                                  return Subgroup(G, [G.1, G.2]); end,
  primeField := {} -> Group(List([(1,2,3,4), (1,2)], x -> PermutationMat(x, 4, GF(5)))),
  largerField := {} -> Group(List([(1,2,3,4), (1,2)], x -> PermutationMat(x, 4, GF(9)) ^ DiagonalMat([Z(9), Z(3), Z(9)^3, Z(3)]))),
  largePrime := {} -> Group(List([(1,2,3,4), (1,2)], x -> PermutationMat(x, 4, GF(65537)))),
  integers := {} -> Group(List([(1,2,3,4), (1,2)], x -> PermutationMat(x, 4))),
  cyclotomics := {} -> Group(List([(1,2,3,4), (1,2)], x -> PermutationMat(x, 4) ^ DiagonalMat([E(5), 1/2, 1, 1]))),
  automorphisms := {} -> AutomorphismGroup(QuaternionGroup(8)),
  quotient := function() local G; G := GL(2, 3); return G / Centre(G); end);;

for from in Set(RecNames(copiesOfS4)) do
  for to in Set(["pc", "permutations", "presentation", from]) do
    G := copiesOfS4.(from)();; H := copiesOfS4.(to)();;
    Check(Concatenation(from, " to ", to), IsConfirmed(GroupisoIsomorphism(G, H), G, H));
    G := copiesOfS4.(from)();; H := copiesOfS4.(to)();;
    Check(Concatenation(to, " to ", from), IsConfirmed(GroupisoIsomorphism(H, G), H, G));
  od;
  Check(Concatenation(from, " is not SL(2,3)"), GroupisoIsomorphism(copiesOfS4.(from)(), SL(2, 3)) = fail);
  Check(Concatenation(from, ": fingerprint"), GroupisoFingerprint(copiesOfS4.(from)()) = GroupisoFingerprint(SymmetricGroup(4)));
od;

F := FreeGroup(2);;
compositeOrders := PcGroupFpGroup(F / [F.1^4, F.2^6, Comm(F.2, F.1)]);;
trivialGroups := [Group(()), TrivialGroup(), TrivialSubgroup(GL(2, 3)), SL(1, 5), Presented(["a"], "a"), FreeGroup(0) / []];;
for pair in Concatenation(List(trivialGroups, G -> [G, TrivialGroup(IsPermGroup)]), List(trivialGroups, G -> [TrivialGroup(), G]), [
    [compositeOrders, AbelianGroup(IsPermGroup, [2, 12])],
    [AlternatingGroup(8), GL(4, 2)],
    [Group((1,2,1000001), (1,2)), SymmetricGroup(3)],
    [PSL(2, 9), AlternatingGroup(6)],
    [GL(1, 8), CyclicGroup(7)],
    [SL(2, Integers mod 4), SmallGroup(48, 30)],
    [DirectProduct(SymmetricGroup(3), CyclicGroup(2), GL(1, 3)), SmallGroup(24, 14)],
    [MathieuGroup(12), MathieuGroup(12) ^ (1,13,5)],
    [ElementaryAbelianGroup(3^20), AbelianGroup(IsPermGroup, List([1 .. 20], i -> 3))],
    [CyclicGroup(2 * 101^2), AbelianGroup([101^2, 2])]]) do
  Check(Concatenation("a pair of order ", String(Size(pair[2]))),
        IsConfirmed(GroupisoIsomorphism(pair[1], pair[2]), pair[1], pair[2]));
od;
Check("A8 is not PSL(3,4)", GroupisoIsomorphism(AlternatingGroup(8), PSL(3, 4)) = fail);

# More rows than groupiso reads, so GAP has to make permutations first.
G := Group(PermutationMat((1,2,3), 300, GF(2)));; H := CyclicGroup(3);;
Check("matrices past the limit", IsConfirmed(GroupisoIsomorphism(G, H), G, H));

for G in Concatenation(List(Set(RecNames(copiesOfS4)), name -> copiesOfS4.(name)()),
                       [TrivialGroup(), CyclicGroup(2), QuaternionGroup(8), SmallGroup(64, 100), SymmetricGroup(6), SL(2, 5)]) do
  A := GroupisoAutomorphismGroup(G);;
  elements := AsSSortedList(G);;
  Check(Concatenation("Aut at order ", String(Size(G))),
        ForAll(GeneratorsOfGroup(A), map -> IsConfirmed(map, G, G))
        and Size(A) = Size(AutomorphismGroup(Image(IsomorphismPermGroup(G))))
        and Size(A) = Size(Group(List(GeneratorsOfGroup(A), map -> Permutation(map, elements, \^)), ())));
od;
Check("GAP can work in Aut", IdGroup(GroupisoAutomorphismGroup(ElementaryAbelianGroup(9))) = [48, 29]);
Check("Aut of Aut", Size(GroupisoAutomorphismGroup(GroupisoAutomorphismGroup(DihedralGroup(16)))) = 64);

groups := Concatenation(AllSmallGroups(24), List(AllSmallGroups(24), G -> Image(IsomorphismPermGroup(G))),
                        List(Set(RecNames(copiesOfS4)), name -> copiesOfS4.(name)()), trivialGroups, [GL(2, 3), GL(2, 3)]);;
classes := GroupisoClasses(groups);;
numbers := List(groups, IdGroup);;
Check("classes", classes = Set(numbers, number -> Positions(numbers, number)));
Check("classes of no group, and of one", GroupisoClasses([]) = [] and GroupisoClasses([Group((1,2))]) = [[1]]);
Check("classes of large groups", GroupisoClasses([CyclicGroup(2^30), AbelianGroup([2^29, 2]), CyclicGroup(2^30)]) = [[1, 3], [2]]);
Check("fingerprints differ", Size(Set(AllSmallGroups(16), GroupisoFingerprint)) = 14);

G := SmallGroup(128, 576);;
Check("options", IsConfirmed(GroupisoIsomorphism(G, G, rec(timeout := 121/2, seed := 3, algorithm := "refine")), G, G));
Check("options after a colon", GroupisoIsomorphism(G, CyclicGroup(128) : timeout := 60.5) = fail);
CheckError("undecided", {} -> GroupisoIsomorphism(G, G, rec(timeout := 0)));
CheckError("undecided", {} -> GroupisoIsomorphism(SmallGroup(256, 56000), SmallGroup(256, 56001),
                                                  rec(timeout := 0, algorithm := "gen-enum")));
CheckError("undecided", {} -> GroupisoAutomorphismGroup(G, rec(timeout := 0)));
CheckError("undecided", {} -> GroupisoClasses([G, G], rec(timeout := 0)));
CheckError("undecided", {} -> GroupisoFingerprint(G, rec(timeout := 0)));
CheckError("too large", {} -> GroupisoFingerprint(SymmetricGroup(20)));
CheckError("not applicable", {} -> GroupisoIsomorphism(G, G, rec(algorithm := "abelian")));
CheckError("no \"such\\", {} -> GroupisoIsomorphism(G, G, rec(algorithm := "no \"such\\")));
CheckError("number of seconds", {} -> GroupisoIsomorphism(G, G, rec(timeout := -1)));
CheckError("not one of the options", {} -> GroupisoIsomorphism(G, G, rec(timout := 1)));
CheckError("not a group", {} -> GroupisoIsomorphism(G, 7));
CheckError("infinite", {} -> GroupisoIsomorphism(G, FreeGroup(2)));
CheckError("not finite", {} -> GroupisoFingerprint(Group([[1,1],[0,1]])));
CheckError("finite", {} -> GroupisoFingerprint(Presented(["a", "b"], "a^2, b^2")));
CheckError("needs a terminal", function() GroupisoOpen(G); end);
Check("no files are left", Set(DirectoryContents(GAPInfo.SystemEnvironment.TMPDIR)) = [".", ".."]);
# This comes last, since an error leaves its options on GAP's stack.
CheckError("undecided", {} -> GroupisoIsomorphism(G, G : timeout := 0));

Print("bridge: ", passed, " passed, ", failed, " failed\n");
QuitGap(failed = 0);
