# A group as groupiso will see it is a record: its text, and Element, which turns groupiso's spelling of an element into
# a member of the group. If isUnworked is set, groupiso may find the group past a limit that GAP can get round.

# groupiso's limit on the points of a permutation, and on the size of a field that is not prime.
GROUPISO.largestPoint := 10^6;
GROUPISO.largestField := 2^16;

GROUPISO.Call := function(name, items)
  return Concatenation(name, "([", JoinStringsWithSeparator(items, ","), "])");
end;

# Reads words such as f1*f3^-2.
GROUPISO.WordReader := function(generators, one)
  return function(text)
    local product, syllable;
    product := one;
    for syllable in List(Filtered(SplitString(text, "*"), part -> part <> "1"), part -> SplitString(part, "", "f^")) do
      Add(syllable, "1");
      product := product * generators[Int(syllable[1])] ^ Int(syllable[2]);
    od;
    return product;
  end;
end;

GROUPISO.ByPermutations := function(generators)
  local Spell, points;
  if LargestMovedPoint(generators) > GROUPISO.largestPoint then
    points := MovedPoints(generators);
    if Length(points) <= GROUPISO.largestPoint then
      points := MappingPermListList([1 .. Length(points)], points);
      return rec(text := GROUPISO.ByPermutations(OnTuples(generators, points^-1)).text,
                 Element := text -> EvalString(text) ^ points);
    fi;
  fi;
  # Printing is ten times as quick as String.
  Spell := function(x)
    local text, stream;
    text := "";
    stream := OutputTextString(text, false);
    SetPrintFormattingStatus(stream, false);
    PrintTo(stream, x);
    CloseStream(stream);
    RemoveCharacters(text, " ");
    return text;
  end;
  if IsEmpty(generators) then generators := [()]; fi;
  return rec(text := GROUPISO.Call("Group", List(generators, Spell)), Element := EvalString);
end;

GROUPISO.ByPcgs := function(G, pcgs)
  return rec(text := Concatenation("PcGroupCode(", String(CodePcgs(pcgs)), ",", String(Product(RelativeOrders(pcgs))), ")"),
             Element := GROUPISO.WordReader(pcgs, One(G)),
             isUnworked := true);
end;

GROUPISO.ByMatrices := function(G)
  local field, Spell;
  field := DefaultFieldOfMatrixGroup(G);
  Spell := matrix -> String(List(matrix, row -> List(row, entry -> entry)));
  return rec(text := GROUPISO.Call("Group", List(GeneratorsOfGroup(G), Spell)),
             Element := text -> ImmutableMatrix(field, EvalString(text)),
             isUnworked := true);
end;

GROUPISO.ByPresentation := function(G)
  local letters, Spell, relators;
  letters := List([1 .. Length(GeneratorsOfGroup(G))], i -> Concatenation("f", String(i)));
  Spell := function(word)
    word := ExtRepOfObj(word);
    return JoinStringsWithSeparator(
      List([1, 3 .. Length(word) - 1], at -> Concatenation(letters[word[at]], "^", String(word[at + 1]))), "*");
  end;
  relators := List(Filtered(RelatorsOfFpGroup(G), word -> not IsOne(word)), Spell);
  return rec(text := Concatenation("< ", JoinStringsWithSeparator(letters, ", "), " | ",
                                   JoinStringsWithSeparator(relators, ", "), " >"),
             Element := GROUPISO.WordReader(GeneratorsOfGroup(G), One(G)),
             isUnworked := true);
end;

# Through a copy that GAP makes of the group. This serves any finite group.
GROUPISO.ByCopy := function(G)
  local copying, images, copy, seen, Element;
  if not IsFinite(G) then ErrorNoReturn("groupiso: the group is not finite"); fi;
  if HasIsomorphismPcGroup(G) and IsomorphismPcGroup(G) <> fail and not IsPcGroup(G) then
    copying := IsomorphismPcGroup(G);
  elif HasNiceMonomorphism(G) and IsPermGroup(Range(NiceMonomorphism(G))) then
    copying := NiceMonomorphism(G);
  elif IsBoundGlobal("IsPcpGroup") and ValueGlobal("IsPcpGroup")(G) then
    copying := IsomorphismPcGroup(G);
  elif IsPcGroup(G) and not IsPrimeOrdersPcgs(Pcgs(G)) then
    copying := IsomorphismRefinedPcGroup(G);
  else
    copying := IsomorphismPermGroup(G);
  fi;
  images := List(GeneratorsOfGroup(G), x -> ImagesRepresentative(copying, x));
  if IsPcGroup(Range(copying)) then
    copy := Image(copying, G);
    seen := GROUPISO.ByPcgs(copy, Pcgs(copy));
  else
    seen := GROUPISO.ByPermutations(images);
  fi;
  # A preimage may be a long word, and GAP can take very long to apply a map that is given on such words.
  Element := function(text)
    local x;
    x := seen.Element(text);
    if x in images then return GeneratorsOfGroup(G)[Position(images, x)]; fi;
    return PreImagesRepresentative(copying, x);
  end;
  return rec(text := seen.text, Element := Element);
end;

# With as little work in GAP as possible.
GROUPISO.Seen := function(G)
  if not IsGroup(G) then ErrorNoReturn("groupiso: ", G, " is not a group"); fi;
  if HasIsFinite(G) and not IsFinite(G) then ErrorNoReturn("groupiso: the group is not finite"); fi;
  if IsPermGroup(G) then
    return GROUPISO.ByPermutations(GeneratorsOfGroup(G));
  elif IsEmpty(GeneratorsOfGroup(G)) then
    return rec(text := "Group([()])", Element := text -> One(G));
  elif IsPcGroup(G) and IsPrimeOrdersPcgs(Pcgs(G)) then
    return GROUPISO.ByPcgs(G, Pcgs(G));
  elif IsFFEMatrixGroup(G) and IsList(One(G)) and Size(DefaultFieldOfMatrixGroup(G)) <= GROUPISO.largestField then
    return GROUPISO.ByMatrices(G);
  elif IsFpGroup(G) and IsIdenticalObj(G, FamilyObj(G)!.wholeGroup)
      and not HasIsomorphismPermGroup(G) and not HasIsomorphismPcGroup(G) then
    return GROUPISO.ByPresentation(G);
  fi;
  return GROUPISO.ByCopy(G);
end;

# Runs a command on groups, which Files lays out from their texts. The answer also holds the groups as they were seen.
GROUPISO.Ask := function(command, flags, groups, Files)
  local seen, Attempt, answer, IsUnworked;
  seen := List(groups, GROUPISO.Seen);
  Attempt := {} -> GROUPISO.Run(command, flags, Files(List(seen, group -> Concatenation(group.text, ";\n"))));
  IsUnworked := group -> IsBound(group.isUnworked);
  answer := Attempt();
  if answer.status = 2 and PositionSublist(answer.notes, "limit") <> fail and ForAny(seen, IsUnworked) then
    # GAP may never finish with a presentation, and no timeout would stop it.
    if ForAny(flags, flag -> StartsWith(flag, "--timeout")) and ForAny(groups, G -> IsFpGroup(G) and not HasSize(G)) then
      ErrorNoReturn("groupiso: undecided: ", answer.notes, "; without a timeout, GAP would try next");
    fi;
    seen := ListN(seen, groups, function(group, G)
      if IsUnworked(group) then return GROUPISO.ByCopy(G); fi;
      return group;
    end);
    answer := Attempt();
  fi;
  if answer.status > 1 and (IsEmpty(answer.results) or not IsBound(answer.results[1].verdict)) then
    if answer.status = 3 then ErrorNoReturn("groupiso: undecided: ", answer.notes); fi;
    ErrorNoReturn("groupiso: ", answer.notes);
  fi;
  answer.seen := seen;
  return answer;
end;

# The bijection that groupiso gave as pairs. Its verifier has checked them.
GROUPISO.Bijection := function(G, H, seenG, seenH, pairs)
  local map;
  map := GroupHomomorphismByImagesNC(G, H, List(pairs, pair -> seenG.Element(pair.from)),
                                           List(pairs, pair -> seenH.Element(pair.to)));
  SetIsInjective(map, true);
  SetIsSurjective(map, true);
  return map;
end;
