//! The formats by name.

use std::fmt;
use std::str::FromStr;

use crate::group::p_quotient::PQuotientOptions;

/// Declares an enum with a name, other accepted spellings and a description for each variant.
macro_rules! named_formats {
    ($(#[$meta:meta])* $kind:ident { $($(#[$own:meta])* $variant:ident = $name:literal $(| $alias:literal)*: $about:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $kind {
            $(#[doc = $about] $(#[$own])* $variant,)*
        }

        impl $kind {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// As the command line spells it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// Other spellings that are accepted.
            pub fn aliases(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &[$($alias),*],)* }
            }

            /// One line for a help text.
            pub fn description(self) -> &'static str {
                match self { $(Self::$variant => $about,)* }
            }
        }

        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }

        impl FromStr for $kind {
            type Err = String;

            fn from_str(name: &str) -> Result<Self, String> {
                let name = name.to_lowercase();
                let found = Self::ALL.iter().find(|format| format.name() == name || format.aliases().contains(&&*name));
                let names = || Self::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ");
                found.copied().ok_or_else(|| format!("the formats are {}", names()))
            }
        }
    };
}

named_formats! {
    /// How to read a text, where its content does not settle that.
    #[derive(Default)]
    InputFormat {
        #[default]
        Auto = "auto": "Detect the format from the content",
        Table = "table" | "text" | "csv" | "tsv" | "markdown" | "xlsx": "A multiplication table, laid out in any way",
        HeadedTable = "headed-table": "A table whose first row and column are headings",
        IdentityFirst = "identity-first": "A table without headings, whose first row is the identity's",
        Latex = "latex": "A LaTeX array or tabular",
        Cycles = "cycles": "Permutations that together generate one group",
        Gap = "gap" | "mathematica" | "presentation" | "pc-code": "Expressions, one group a line; DihedralGroup(8) has order 8",
        Magma = "magma": "Expressions as in Magma; DihedralGroup(8) has order 16",
        Sage = "sage": "Expressions as in Sage; DihedralGroup(8) has order 16",
        Json = "json": "JSON with `elements` and `table`, or groupiso's own",
        GroupExplorer = "group-explorer": "A Group Explorer file",
        Mace4 = "mace4": "Mace4 models",
        MeatAxe = "meataxe": "MeatAxe text permutations or matrices",
        SymPy = "sympy": "Expressions as in SymPy; DihedralGroup(8) has order 16",
        Oscar = "oscar": "Expressions as in Oscar; dihedral_group(8) has order 8",
        GroupNames = "groupnames" | "lmfdb": "Names as in GroupNames and the LMFDB; D8 has order 16",
        Symmetry = "xyz" | "cif": "A crystal's symmetry operations, such as -x,y+1/2,z",
    }
}

named_formats! {
    /// How to write a group.
    OutputFormat {
        Table = "table" | "text": "A multiplication table in aligned columns",
        Csv = "csv": "A multiplication table as CSV",
        Cycles = "cycles" | "perm" | "permutations": "Generating permutations, one a line",
        Gap = "gap": "For GAP: PcGroupCode for a polycyclic group, and else Group of permutations",
        PcGroupCode = "pc-code" | "pc" | "pcgroupcode" | "polycyclic": "For GAP: any solvable group as PcGroupCode",
        Magma = "magma": "For Magma: PolycyclicGroup for a polycyclic group, and else PermutationGroup",
        Json = "json": "groupiso's JSON, keeping the kind of group",
        JsonTable = "json-table": "groupiso's JSON, as a table",
        JsonPermutation = "json-permutation": "groupiso's JSON, as permutations",
        JsonPolycyclic = "json-polycyclic": "groupiso's JSON, as a polycyclic presentation",
    }
}

/// How to read. The default detects everything from the content.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Overrides detection.
    pub format: InputFormat,
    /// Reads each finite presentation as this quotient of its group. Other input is read as usual.
    pub p_quotient: Option<PQuotientOptions>,
}

impl ReadOptions {
    /// Reads everything as `format`.
    pub fn new(format: InputFormat) -> Self {
        Self { format, p_quotient: None }
    }
}
