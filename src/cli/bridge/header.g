# groupiso for GAP. Made by `groupiso bridge gap > groupiso.g`; load it with Read("groupiso.g").
#
#   GroupisoIsomorphism(G, H)      an isomorphism from G to H, or fail if there is none
#   GroupisoAutomorphismGroup(G)   Aut(G), as a group of automorphisms that knows its size
#   GroupisoClasses(list)          the isomorphism classes, as lists of positions in the list
#   GroupisoFingerprint(G)         a string that depends on the isomorphism type alone
#   GroupisoOpen(G, ...)           opens the workbench on groups, or on lists of them
#
# All but the last take the options timeout (in seconds) and seed, and GroupisoIsomorphism takes algorithm too. Give them
# after a colon or as a last argument: GroupisoIsomorphism(G, H : timeout := 5), GroupisoFingerprint(G, rec(seed := 1)).
# A question that stays undecided is an error.

# The program to run. If it is not there, groupiso is looked for on the PATH.
GroupisoProgram := "@PROGRAM@";

# Holds the helpers below.
GROUPISO := rec();
