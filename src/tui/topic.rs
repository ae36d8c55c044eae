//! The answers to "what is this?".

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    Groups,
    SocleTower,
    SylowTower,
    SylowBasis,
    Frattini,
    Hall,
    Name,
    Order,
    Kind,
    Classes,
    Automorphisms,
    LibraryNumber,
    Centre,
    Fitting,
    DerivedSeries,
    ElementOrders,
    Lattice,
    Table,
    Versus,
    Comparing,
    Ladder,
    Mapping,
    Witness,
    Races,
    Scaling,
}

impl Topic {
    /// A title, and paragraphs with a line break between them.
    pub fn text(self) -> (&'static str, &'static str) {
        match self {
            Self::Groups => (
                "The list of groups",
                "Each row is a finite group with its order. Two groups are isomorphic when renaming the elements of \
                 one gives the multiplication of the other.\n\
                 Mark two groups with a and b. Then c decides whether they are isomorphic, and r races the algorithms \
                 on them. Tab moves into the panels, where w explains each one.",
            ),
            Self::SocleTower => (
                "Socle tower",
                "The socle is the subgroup that all the minimal normal subgroups generate, and is a direct product of \
                 simple groups. Factor it out, take the socle again, and go on until nothing is left.\n\
                 Each floor is a subgroup, with its order on the left. Between two floors stands their quotient. An \
                 isomorphism carries each floor to the same floor of the other group.",
            ),
            Self::SylowTower => (
                "Sylow tower",
                "A Sylow p-subgroup has as its order the full power of the prime p in the order of G. For each p they \
                 are all conjugate, so there is just one exactly when it is normal.\n\
                 G has a Sylow tower if one Sylow subgroup is normal, another is normal in the quotient, and so on up \
                 to G. Such a group can be built, and compared, one prime at a time.",
            ),
            Self::SylowBasis => (
                "Sylow basis",
                "One Sylow subgroup for each prime, chosen so that PQ = QP for any two of them. By a theorem of Philip \
                 Hall, a group has such a basis exactly when it is solvable.",
            ),
            Self::Frattini => (
                "Frattini quotient",
                "The Frattini subgroup Φ is the intersection of the maximal subgroups. Its elements are those that \
                 can be dropped from every generating set, so elements generate G exactly when they generate G/Φ.\n\
                 For a p-group, G/Φ is a vector space whose dimension is the least number of generators.",
            ),
            Self::Hall => (
                "Hall decomposition",
                "A Hall subgroup is one whose order is coprime to its index. If such an N is normal, the \
                 Schur-Zassenhaus theorem gives a complement H, and G is the semidirect product N ⋊ H.\n\
                 G is then fixed by N, H and the action of H on N by conjugation. Enter shows that action.\n\
                 Where a name is too long, Hall {2,3} is the Hall subgroup for those primes, and Hall {5}′ that for \
                 all the others. z gives the names in full.",
            ),
            Self::Name => (
                "Name",
                "Cn is cyclic, Dn dihedral and Qn quaternion, each of order n. Sn and An are symmetric and \
                 alternating. × is a direct product, N ⋊ H a semidirect product, and N . Q any extension of N by Q.\n\
                 A name describes and does not identify: different groups can share one, and one group can have two.",
            ),
            Self::Order => (
                "Order",
                "The number of elements. Its prime factors decide much: the higher the powers, the more groups there \
                 are of that order, and the harder they are to tell apart.",
            ),
            Self::Kind => (
                "Abelian, nilpotent, solvable",
                "Abelian: xy = yx always. Nilpotent: the direct product of its Sylow subgroups. Solvable: the derived \
                 series reaches 1. Each implies the next, and the strongest that holds is shown.",
            ),
            Self::Classes => (
                "Conjugacy classes",
                "x and y are conjugate if y = g⁻¹xg for some g. There are as many classes as irreducible complex \
                 characters, and as many as elements only in an abelian group.",
            ),
            Self::Automorphisms => (
                "Automorphisms",
                "|Aut| counts the isomorphisms from the group to itself. That is also the number of isomorphisms to \
                 any isomorphic group. The count is given up after ten seconds.\n\
                 A opens Aut(G) as a group, and O opens Out(G), its quotient by the conjugations.",
            ),
            Self::LibraryNumber => (
                "Library number",
                "SmallGroup(n,k) is the k-th group of order n in the library of Besche, Eick and O'Brien, which GAP \
                 and Magma use. Unlike a name, it identifies the group. It is known here for all but eight orders up \
                 to 2,000.",
            ),
            Self::Centre => ("Centre", "The elements that commute with every element of the group."),
            Self::Fitting => (
                "Fitting subgroup",
                "The largest normal subgroup that is nilpotent. In a solvable group it contains its own centraliser.",
            ),
            Self::DerivedSeries => (
                "Derived series",
                "G′ is generated by the commutators x⁻¹y⁻¹xy, and is the least normal subgroup with an abelian \
                 quotient. Repeating gives G′′ and so on. A group is perfect if G′ = G.",
            ),
            Self::ElementOrders => (
                "Element orders",
                "The order of x is the least number of factors x whose product is the identity. Each bar counts the \
                 elements of one order.\n\
                 Isomorphic groups have the same chart, but so can others: compare C4 × C4 with C4 ⋊ C4.",
            ),
            Self::Lattice => (
                "Normal subgroups",
                "A line joins two subgroups when the upper holds the lower and none that is drawn lies between them. \
                 Z is the centre, Φ the Frattini and F the Fitting subgroup. G′, G′′, … are the derived series, Soc, \
                 Soc2, … the socle tower, and Hall marks a subgroup whose order is coprime to its index.\n\
                 Where the normal subgroups are too many or the group is too large, the characteristic subgroups that \
                 are known stand for them. An isomorphism carries the lattice of A onto that of B, and keeps every mark.",
            ),
            Self::Ladder => (
                "The ladder",
                "Each rail is a characteristic series, and each rung one of its layers: first what lies above the \
                 solvable radical, then vector spaces, given by their orders. A map between the quotients is lifted \
                 through one layer at a time, from the top.\n\
                 The number on a rung counts the maps of the layers above that lift through it. Where no orbit was \
                 needed, they are not counted. If none lifts, the rung breaks, and A and B are not isomorphic.",
            ),
            Self::Table => (
                "Multiplication table",
                "The cell in row x and column y holds xy. Elements are listed coset by coset of a subgroup, and \
                 coloured by their coset. Where their names are long, they are numbered in that order.\n\
                 If the subgroup is normal, each block has one colour, and the blocks are the table of the quotient. \
                 A table too large for the screen is sampled evenly.",
            ),
            Self::Versus => (
                "A and B side by side",
                "Each row is an invariant: isomorphic groups must agree on it. So one difference proves that A and B \
                 are not isomorphic, while agreement proves nothing. ▸ marks the first difference, and ✗ the others.",
            ),
            Self::Comparing => (
                "Comparing",
                "auto tries cheap invariants and then chooses an algorithm. Any other choice runs that algorithm \
                 alone. Bounds are for groups of order n. A paper's bound may rest on a method that is not built, so \
                 what is proved of this code stands apart from it.\n\
                 Most runs are too quick to see: s runs one in slow motion, and . takes it step by step. The clock \
                 stands still while a run waits. A run that is cancelled or times out is undecided, never a no.",
            ),
            Self::Mapping => (
                "The mapping",
                "An isomorphism φ is a bijection with φ(xy) = φ(x)φ(y). This one has passed a verifier that shares no \
                 code with the search. Elements are spelled as their own files spell them.\n\
                 Every other one is φ after an automorphism of A, so there are |Aut(A)| in all, and n shows another.\n\
                 Products are read from left to right: for permutations, xy is x and then y.",
            ),
            Self::Witness => (
                "The witness",
                "The reason above is a property that isomorphic groups would share, or names a search that tried \
                 every possibility. Below it are the usual invariants of both groups.",
            ),
            Self::Races => (
                "Races",
                "Each algorithm runs alone and from cold, with no structure kept from earlier runs. Times include \
                 verifying the mapping, and leave out reading the groups.\n\
                 The axis is logarithmic. A bar is solid up to the fastest run and shaded up to the slowest, with a \
                 stroke at the median. The seed and the kind of search are those of the compare screen.",
            ),
            Self::Scaling => (
                "Scaling",
                "Each point is the median time for two disguised copies of one group. Both axes are logarithmic, so a \
                 polynomial cost is a straight line whose slope is its degree.\n\
                 An algorithm that times out is not tried on larger groups. Simulated searches are not plotted.",
            ),
        }
    }
}
