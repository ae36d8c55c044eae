GroupisoIsomorphism := function(G, H, options...)
  local answer, result;
  answer := GROUPISO.Ask("iso", GROUPISO.Flags(options, ["timeout", "seed", "algorithm"]), [G, H],
                         texts -> [["G", texts[1]], ["H", texts[2]]]);
  result := answer.results[1];
  if result.verdict = "isomorphic" then
    return GROUPISO.Bijection(G, H, answer.seen[1], answer.seen[2], result.mapping);
  elif result.verdict = "not-isomorphic" then
    return fail;
  fi;
  ErrorNoReturn("groupiso: ", ReplacedString(result.verdict, "-", " "), ": ", result.reason);
end;

GroupisoAutomorphismGroup := function(G, options...)
  local answer, seen, A;
  answer := GROUPISO.Ask("aut", GROUPISO.Flags(options, ["timeout", "seed"]), [G], texts -> [["G", texts[1]]]);
  seen := answer.seen[1];
  A := GroupByGenerators(List(answer.results[1].generators, pairs -> GROUPISO.Bijection(G, G, seen, seen, pairs)),
                         IdentityMapping(G));
  SetIsGroupOfAutomorphismsFiniteGroup(A, true);
  SetAutomorphismDomain(A, G);
  SetIsAutomorphismGroup(A, true);
  SetIsFinite(A, true);
  SetSize(A, Int(answer.results[1].automorphisms));
  return A;
end;

GroupisoClasses := function(groups, options...)
  local rows, classes, at, class;
  if not IsDenseList(groups) then ErrorNoReturn("groupiso: GroupisoClasses takes a list of groups"); fi;
  if IsEmpty(groups) then return []; fi;
  rows := GROUPISO.Ask("classify", Concatenation(["--no-fingerprints"], GROUPISO.Flags(options, ["timeout", "seed"])),
                       groups, texts -> [["list", Concatenation(texts)]]).results;
  if Length(rows) <> Length(groups) then
    ErrorNoReturn("groupiso: ", Length(rows), " answers came back for ", Length(groups), " groups");
  fi;
  classes := [];
  for at in [1 .. Length(rows)] do
    class := Int(rows[at].class);
    if not IsBound(classes[class]) then classes[class] := []; fi;
    Add(classes[class], at);
  od;
  return classes;
end;

GroupisoFingerprint := function(G, options...)
  local row;
  row := GROUPISO.Ask("classify", GROUPISO.Flags(options, ["timeout", "seed"]), [G], texts -> [["G", texts[1]]]).results[1];
  if row.fingerprint = fail then ErrorNoReturn("groupiso: undecided: the group is too large to have a fingerprint"); fi;
  return row.fingerprint;
end;

GroupisoOpen := function(groups...)
  local program, Entry;
  program := GROUPISO.Program();
  groups := Concatenation(List(groups, function(G) if IsGroup(G) or not IsList(G) then return [G]; fi; return G; end));
  # The comment above a group is its title.
  Entry := function(at)
    local text, title;
    text := GROUPISO.Seen(groups[at]).text;
    title := Concatenation("Group ", String(at));
    if HasName(groups[at]) then title := NormalizedWhitespace(Name(groups[at])); fi;
    return Concatenation("# ", title, "\n", text, ";\n");
  end;
  if IsEmpty(groups) then ErrorNoReturn("groupiso: GroupisoOpen takes at least one group"); fi;
  # The workbench starts in GAP's own folder, so that what the user saves there is kept.
  if 0 <> GROUPISO.InFolder([["GAP.g", Concatenation(List([1 .. Length(groups)], Entry))]], folder ->
      Process(DirectoryCurrent(), program, InputTextUser(), OutputTextUser(), [Filename(folder, "GAP.g")])) then
    ErrorNoReturn("groupiso: the workbench could not run; it needs a terminal");
  fi;
end;
