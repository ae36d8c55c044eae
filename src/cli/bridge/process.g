# The JSON that groupiso prints, with fail for null. Numbers stay text.
GROUPISO.ParseJson := function(text)
  local at, Quoted, Parsed, Items;
  at := 1;
  Quoted := function()
    local start, last;
    start := at;
    repeat
      at := Position(text, '"', at);
      last := at - 1;
      while text[last] = '\\' do last := last - 1; od;
    until IsOddInt(at - last);
    at := at + 1;
    last := text{[start + 1 .. at - 2]};
    if not '\\' in last then return last; fi;
    return JoinStringsWithSeparator(List(SplitString(ReplacedString(last, "\\\\", "\n"), "\n"),
                                         part -> ReplacedString(part, "\\\"", "\"")), "\\");
  end;
  Items := function(close, Item)
    at := at + 1;
    while text[at] <> close do
      if text[at] = ',' then at := at + 1; fi;
      Item();
    od;
    at := at + 1;
  end;
  Parsed := function()
    local value, start;
    if text[at] = '"' then
      return Quoted();
    elif text[at] = '[' then
      value := [];
      Items(']', function() Add(value, Parsed()); end);
    elif text[at] = '{' then
      value := rec();
      Items('}', function() local key; key := Quoted(); at := at + 1; value.(key) := Parsed(); end);
    else
      start := at;
      while not text[at] in ",]}" do at := at + 1; od;
      value := text{[start .. at - 1]};
      if value = "null" then return fail; fi;
    fi;
    return value;
  end;
  return Parsed();
end;

GROUPISO.Program := function()
  local found;
  if GroupisoProgram <> "" and IsExecutableFile(GroupisoProgram) = true then return GroupisoProgram; fi;
  found := Filename(DirectoriesSystemPrograms(), "groupiso");
  if found = fail then
    ErrorNoReturn("groupiso: the program is not on the PATH, nor at GroupisoProgram = \"", GroupisoProgram, "\"");
  fi;
  return found;
end;

# Calls Use on a new folder that holds each [name, text] of files, and removes the folder again.
# If the call is interrupted, GAP removes it on leaving.
GROUPISO.InFolder := function(files, Use)
  local folder, path, result, name;
  folder := DirectoryTemporary();
  if folder = fail then ErrorNoReturn("groupiso: no temporary folder could be made"); fi;
  path := Remove(GAPInfo.DirectoriesTemporary);
  Add(GAPInfo.DirectoriesTemporary, path);
  result := fail;
  if ForAll(files, file -> FileString(Filename(folder, file[1]), file[2]) = Length(file[2])) then
    result := Use(folder);
  fi;
  for name in Difference(DirectoryContents(path), [".", ".."]) do RemoveFile(Filename(folder, name)); od;
  if RemoveDir(path) = true then
    Remove(GAPInfo.DirectoriesTemporary, Position(GAPInfo.DirectoriesTemporary, path));
  fi;
  if result = fail then ErrorNoReturn("groupiso: could not write the groups to ", path, " and run the program"); fi;
  return result;
end;

# Runs one command. Gives its exit status, its results, and as one text what it would have told standard error.
GROUPISO.Run := function(command, flags, files)
  local program, run, lines;
  program := GROUPISO.Program();
  run := GROUPISO.InFolder(files, function(folder)
    local output, status;
    output := OutputTextFile(Filename(folder, "output"), false);
    if output = fail then return fail; fi;
    status := Process(folder, program, InputTextNone(), output,
      Concatenation([command, "--json", "--json-notes", "--format", "gap"], flags, List(files, file -> file[1])));
    CloseStream(output);
    return rec(status := status, text := StringFile(Filename(folder, "output")));
  end);
  if not run.status in [0 .. 3] then
    ErrorNoReturn("groupiso: the program was stopped before it could answer (status ", run.status, ")");
  elif run.text = fail or run.text = "" then
    ErrorNoReturn("groupiso: ", program, " gave no answer; make groupiso.g again with `groupiso bridge gap`");
  fi;
  lines := List(SplitString(run.text, "", "\n"), GROUPISO.ParseJson);
  return rec(status := run.status,
             results := Filtered(lines, line -> not IsBound(line.note)),
             notes := JoinStringsWithSeparator(List(Filtered(lines, line -> IsBound(line.note)), line -> line.note), "\n"));
end;

# The command line's flags for the options after a colon, and for those of a record in the list extra.
GROUPISO.Flags := function(extra, allowed)
  local given, flags, name, value;
  if Length(extra) > 1 or not ForAll(extra, IsRecord) then
    ErrorNoReturn("groupiso: options go in one record, such as rec(timeout := 10)");
  fi;
  given := Concatenation(extra, [rec()])[1];
  for name in Difference(RecNames(given), allowed) do
    ErrorNoReturn("groupiso: ", name, " is not one of the options ", JoinStringsWithSeparator(allowed, ", "));
  od;
  flags := [];
  for name in allowed do
    if IsBound(given.(name)) then value := given.(name); else value := ValueOption(name); fi;
    if IsRat(value) and not IsInt(value) then value := Float(value); fi;
    if not IsIdenticalObj(value, fail) and not IsIdenticalObj(value, infinity) then
      Add(flags, Concatenation("--", name, "=", String(value)));
    fi;
  od;
  return flags;
end;
