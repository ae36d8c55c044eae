//! The functions that are known to change nothing, and what each gives.
//!
//! Knowing a function is not reading it: `script` works out some, and refuses the rest by name. A function that is not
//! here may change any list that it is given.

use std::borrow::Cow;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::group::construct::linear::Classical;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Gives {
    /// A group, made from its parts.
    Group,
    /// A group that is found in another, and may only be asked for to look at it.
    Section,
    Free,
    /// A permutation or a word.
    Element,
    /// A number or a ring.
    Number,
    /// A new list or matrix.
    List,
    Map,
    /// A group or an element, as the last argument is.
    Image,
    /// An item of the first argument.
    Item,
    /// A list that may hold groups.
    Groups,
    /// Nothing that is a group or holds one.
    Answer,
    /// What its string says, in GAP.
    Quoted,
}

const WORDS: [(Gives, &str); 12] = [
    (
        Gives::Group,
        "AbelianGroup Alt Alternating AlternatingGroup CartesianProduct CentralProduct ClosureGroup CoxeterGroup Cyclic \
         CyclicGroup CyclicPermutationGroup DiCyclic DiCyclicGroup DicyclicGroup Dihedral DihedralGroup DirectProduct \
         DirectProductPermgroups DirectSum ElementaryAbelianGroup ExtraSpecialGroup ExtraspecialGroup FactorGroup \
         FactorGroupFpGroupByRels FpGroup Group GroupByGenerators GroupByMultiplicationTable GroupWithGenerators \
         JankoGroup KleinFour KleinFourGroup Mathieu MathieuGroup MatrixGroup PCGroup PQuotient PcGroupCode \
         PermutationGroup Pq Quaternion QuaternionGroup Quo Quotient Semidihedral SemidihedralGroup SmallGroup Sub \
         Subgroup SubgroupNC Suz SuzukiGroup Sym Symmetric SymmetricGroup Sz TransitiveGroup TrivialGroup W WeylGroup \
         WreathProduct",
    ),
    (
        Gives::Section,
        "AsFinitelyPresentedGroup AsMatrixGroup AsPermutationGroup Aut AutomorphismGroup Center Centralizer Centraliser \
         Centre Commutator CommutatorFactorGroup CommutatorSubgroup DerivedGroup DerivedSubgroup FPGroup \
         FittingSubgroup FrattiniSubgroup Intersection NormalClosure Normaliser Normalizer PcGroup PermGroup Simplified \
         SimplifiedFpGroup Socle Stabiliser Stabilizer Sylow SylowSubgroup",
    ),
    (Gives::Free, "FreeGroup"),
    (
        Gives::Element,
        "Comm Cperm Cycle CycleFromList Cycles Gen Id Identity Inv Inverse One Perm PermList Permutation \
         PermutationGroupElement",
    ),
    (
        Gives::Number,
        "CF Cardinality CyclotomicField E EB EI ER Factorial FiniteField GF GaloisField Integer IntegerModRing \
         IntegerRing Integers Len Length MatrixAlgebra MatrixSpace MultiplicativeGenerator Order PrimitiveElement \
         PrimitiveRoot QuadraticField Rational RationalField Rationals ResidueClassRing RootOfUnity Size Sqrt \
         UniversalCyclotomicField Z Zero Zmod ZmodnZ ZmodnZObj ZmodpZObj",
    ),
    (
        Gives::List,
        "Array Concatenation Copy DiagonalMat DiagonalMatrix Explode Generators GeneratorsOfGroup Gens IdentityMat \
         IdentityMatrix List Matrix ParseRelators PermutationMat Reversed ShallowCopy Transpose TransposedMat Tuple",
    ),
    (
        Gives::Map,
        "ActionHomomorphism Embedding EpimorphismPGroup GroupHomomorphismByImages GroupHomomorphismByImagesNC Hom \
         Homomorphism Isomorphism IsomorphismFpGroup IsomorphismGroups IsomorphismPcGroup IsomorphismPermGroup \
         IsomorphismSimplifiedFpGroup IsomorphismSpecialPcGroup IsomorphismTo NaturalHomomorphismByNormalSubgroup \
         NiceMonomorphism Projection RegularActionHomomorphism SmallerDegreePermutationRepresentation",
    ),
    (Gives::Image, "Codomain Image ImageElm Images ImagesSource PreImage PreImagesRepresentative Range"),
    (Gives::Item, "First Last PseudoRandom Random RandomElement Rand Representative"),
    (
        Gives::Groups,
        "AllGroups AllPrimitiveGroups AllSmallGroups AllSubgroups AllTransitiveGroups ChiefSeries CompositionSeries \
         ConjugacyClassesMaximalSubgroups ConjugacyClassesSubgroups DerivedSeries DerivedSeriesOfGroup \
         LowIndexSubgroups LowerCentralSeries LowerCentralSeriesOfGroup MaximalNormalSubgroups MaximalSubgroupClassReps \
         MaximalSubgroups MinimalNormalSubgroups NormalSubgroups SmallGroups Subgroups SylowSystem UpperCentralSeries",
    ),
    (
        Gives::Answer,
        "AbelianInvariants AbelianQuotientInvariants Abs All Any AsList AsSSortedList AsSet Assert Base BaseStabChain \
         Blocks CayleyGraph CayleyTable CharacterDegrees CharacterTable ChiefFactors Classes CodePcGroup Collected \
         CompositionFactors ConjugacyClass ConjugacyClasses ConjugacyClassesRepresentatives Contains CycleStructurePerm \
         CyclicForm Degree DerivedLength Describe Determinant DeterminantMat Display DisplayCompositionSeries Elements \
         Enumerate Error Exit Exponent Factorization FactoredOrder Factors FactorsInt Filtered ForAll ForAny Format \
         GapInputPcGroup Gcd Generate GroupId GroupName GroupOrder IdGroup IdSmallGroup IdentifyGroup Index Info \
         InitPrinting Int Irr Isinstance Join LargestMovedPoint Latex Lcm LoadPackage LogTo Max Maximum Min \
         MinimalGeneratingSet Minimum MovedPoints MultiplicationTable Ngens NilpotencyClass NilpotencyClassOfGroup \
         Number Orbit OrbitLengths Orbits Pcgs Position Pprint PrimeDivisors Print PrintArray PrintTo Printf Println \
         Quit Relations Relators RelatorsOfFpGroup Repr RightCosets RightTransversal Runtime Set SetAssertionLevel \
         SetColumns SetInfoLevel SetName SetPrintFormattingStatus SetSeed SetSize SetVerbose Show \
         ShowMultiplicationTable SignPerm SizeScreen SizesConjugacyClasses SmallGeneratingSet SmallGroupIdentification \
         Sorted SortedList Sprint Sprintf Str String StructureDescription Sum Time Trace TransitiveIdentification \
         Transitivity Type View ViewObj Zip",
    ),
    (Gives::Quoted, "Eval EvalString Evalstr Gap Libgap New"),
];

/// Beginnings of the names of functions that test or count.
const QUESTIONS: [&str; 5] = ["Is", "Has", "Nr", "NumberOf", "Can"];

/// Parts of a name which suggest that a function that is not known gives a group.
const GROUP_WORDS: [&str; 10] =
    ["group", "product", "extension", "quotient", "cover", "kernel", "radical", "holomorph", "closure", "stabili"];

/// Functions and commands after which any name may have any value.
const BOUNDLESS: [&str; 18] = [
    "Read",
    "Reread",
    "ReadAsFunction",
    "BindGlobal",
    "UnbindGlobal",
    "ASS_GVAR",
    "EvalString",
    "load",
    "attach",
    "exec",
    "eval",
    "execfile",
    "globals",
    "locals",
    "include",
    "restore",
    "reset",
    "var",
];

/// `derived_subgroup` as `DerivedSubgroup`, so that one name serves every system.
pub(in crate::format) fn spelled_as_in_gap(name: &str) -> Cow<'_, str> {
    if !name.starts_with(|c: char| c.is_ascii_lowercase()) || name.len() == 1 {
        return name.into();
    }
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect::<String>()
    };
    name.split('_').map(capitalised).collect::<String>().into()
}

pub(in crate::format) fn gives(name: &str) -> Option<Gives> {
    static TABLE: LazyLock<FxHashMap<&str, Gives>> = LazyLock::new(|| {
        WORDS.iter().flat_map(|&(gives, names)| names.split_whitespace().map(move |name| (name, gives))).collect()
    });
    let name = spelled_as_in_gap(name);
    let starts_with = |start: &&str| name.strip_prefix(start).is_some_and(|rest| rest.starts_with(char::is_uppercase));
    match TABLE.get(&*name) {
        Some(&gives) => Some(gives),
        None if Classical::kind(&name).is_some() => Some(Gives::Group),
        None => QUESTIONS.iter().any(starts_with).then_some(Gives::Answer),
    }
}

pub(in crate::format) fn suggests_group(name: &str) -> bool {
    let name = name.to_lowercase();
    GROUP_WORDS.iter().any(|word| name.contains(word))
}

pub(in crate::format) fn is_boundless(name: &str) -> bool {
    BOUNDLESS.contains(&name)
}

/// Whether the function gives the number of elements of a group.
pub(in crate::format) fn is_order(name: &str) -> bool {
    matches!(&*spelled_as_in_gap(name), "Size" | "Order" | "Cardinality" | "GroupOrder")
}
