//! Starting points for the editor, one for each way to write a group.

pub(in crate::tui) const TEMPLATES: [(&str, &str); 7] = [
    ("permutations", "Group((1,2,3,4,5), (2,3,5,4))"),
    ("a name", "C2^2 x D8"),
    ("a presentation", "< a, b | a^8, b^2, b*a*b = a^3 >"),
    ("a table", "* e a b\ne e a b\na a b e\nb b e a"),
    ("matrices", "Group([[1,1],[0,1]]*Z(3)^0, [[1,0],[1,1]]*Z(3)^0)"),
    ("a polycyclic code", "PcGroupCode(240881028, 24)"),
    ("a library number", "SmallGroup(32, 7)"),
];
