//! Which system a file was written for. The same words mean different groups in different systems.

use std::path::Path;

use super::symbols;
use super::words::{Mention, mentions};
use crate::format::cursor::Cursor;
use crate::format::options::InputFormat;

/// So much of a file is looked at first, whether it is read whole or streamed. Later statements add their own marks.
const HEAD_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum System {
    /// No system shows. Constructors mean what they do in GAP.
    Typed,
    Gap,
    Magma,
    Sage,
    SymPy,
    Oscar,
    /// The marks contradict each other, so what the systems disagree on is refused.
    Mixed,
}

impl System {
    pub(in crate::format) fn is_python(self) -> bool {
        matches!(self, Self::Sage | Self::SymPy)
    }

    /// Whether `=` assigns, `(1,2)` is a tuple and `//` divides.
    pub(in crate::format) fn is_python_or_julia(self) -> bool {
        self.is_python() || self == Self::Oscar
    }

    pub(in crate::format) fn is_gap(self) -> bool {
        matches!(self, Self::Gap | Self::Typed)
    }

    /// A first line that makes a text this system's.
    pub(in crate::format) fn heading(self) -> &'static str {
        match self {
            Self::Magma => "// Magma\n",
            Self::Sage => "from sage.all import *\n",
            Self::SymPy => "from sympy.combinatorics import *\n",
            Self::Oscar => "using Oscar\n",
            _ => "",
        }
    }
}

/// What the n of a name such as `Dn` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum DihedralNames {
    /// The order, for want of any sign.
    Assumed,
    Order,
    /// Half the order, as in GroupNames and the LMFDB.
    Degree,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) struct Dialect {
    pub system: System,
    pub names: DihedralNames,
}

impl Dialect {
    pub(in crate::format) fn of(system: System) -> Self {
        Self { system, names: DihedralNames::Assumed }
    }
}

/// A set of systems.
type Systems = u8;

const GAP: Systems = 1;
const MAGMA: Systems = 2;
const SAGE: Systems = 4;
const SYMPY: Systems = 8;
const OSCAR: Systems = 16;
const PYTHON: Systems = SAGE | SYMPY;
const ANY: Systems = GAP | MAGMA | PYTHON | OSCAR;

/// The systems that a file may still be written for.
#[derive(Clone, Copy, Debug)]
pub(in crate::format) struct Evidence {
    /// By `--format`, the prompts, the imports or the file's extension.
    stated: Systems,
    /// `--format` is believed whatever the file holds.
    is_forced: bool,
    /// Python that shows no more is SymPy's if it came from Python's own prompt or extension.
    leans_to_sympy: bool,
    /// By constructs that only some systems have.
    marked: Systems,
    /// By habits that people also type by hand, such as `=` and `//`.
    hinted: Systems,
    names: DihedralNames,
}

impl Evidence {
    pub(in crate::format) fn new(file: &str, text: &str, format: InputFormat) -> Self {
        let head = &text[..(0..=text.len().min(HEAD_BYTES)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)];
        let extension = Path::new(file).extension().map(|extension| extension.to_string_lossy().to_lowercase());
        let starts =
            |starts: &[&str]| head.lines().any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)));
        let (forced, names) = match format {
            InputFormat::Gap => (Some(GAP), DihedralNames::Order),
            InputFormat::Magma => (Some(MAGMA), DihedralNames::Assumed),
            InputFormat::Sage => (Some(PYTHON), DihedralNames::Assumed),
            InputFormat::SymPy => (Some(SYMPY), DihedralNames::Assumed),
            InputFormat::Oscar => (Some(OSCAR), DihedralNames::Assumed),
            InputFormat::GroupNames => (None, DihedralNames::Degree),
            _ if has_odd_dihedral_name(head) => (None, DihedralNames::Degree),
            _ => (None, DihedralNames::Assumed),
        };
        let stated = forced.unwrap_or_else(|| match extension.as_deref() {
            _ if starts(&["gap>"]) => GAP,
            _ if starts(&["magma>", "Magma V"]) => MAGMA,
            _ if starts(&["julia>", "using Oscar"]) => OSCAR,
            Some("g" | "gap" | "gi") => GAP,
            Some("m" | "mag" | "magma" | "mgm") => MAGMA,
            Some("jl") => OSCAR,
            _ if starts(&["from sympy", "import sympy", ">>> from sympy"]) => SYMPY,
            _ if starts(&["sage:", "from sage", "import sage", ">>> from sage"]) => SAGE,
            Some("sage") => SAGE,
            Some("py") => PYTHON,
            _ if starts(&[">>>", "In ["]) => PYTHON,
            _ if head.trim_start().starts_with("> ") => MAGMA,
            _ => ANY,
        });
        let leans_to_sympy = forced.is_none() && (extension.as_deref() == Some("py") || starts(&[">>>"]));
        let hinted = if head.lines().any(|line| line.starts_with("//")) { MAGMA } else { ANY };
        let mut evidence = Self { stated, is_forced: forced.is_some(), leans_to_sympy, marked: ANY, hinted, names };
        head.lines().for_each(|line| evidence.observe(without_comment(line)));
        evidence
    }

    pub(in crate::format) fn observe(&mut self, code: &str) {
        for mention in mentions(code) {
            self.marked &= marked(mention);
            self.hinted &= hinted(mention);
        }
    }

    pub(in crate::format) fn dialect(&self) -> Dialect {
        let narrowed = |systems: Systems, by: Systems| if systems & by == 0 { systems } else { systems & by };
        let systems =
            if self.stated == ANY { narrowed(self.marked, self.hinted) } else { narrowed(self.stated, self.marked) };
        let system = match systems {
            ANY => System::Typed,
            0 => System::Mixed,
            _ if systems & GAP != 0 => System::Gap,
            _ if systems & MAGMA != 0 => System::Magma,
            _ if systems & SAGE != 0 && !(self.leans_to_sympy && systems & SYMPY != 0) => System::Sage,
            _ if systems & SYMPY != 0 => System::SymPy,
            _ => System::Oscar,
        };
        Dialect { system, names: self.names }
    }

    /// For one statement. In a file that mixes systems, such as a collection of one group a line, its own marks decide.
    pub(in crate::format) fn dialect_of(&self, code: &str) -> Dialect {
        if self.is_forced || self.stated & self.marked != 0 {
            return self.dialect();
        }
        let mut own = Self { marked: ANY, hinted: ANY, ..*self };
        own.observe(code);
        match own.marked & self.stated {
            GAP | MAGMA | SAGE | SYMPY | PYTHON | OSCAR => own.dialect(),
            _ => Dialect { system: System::Mixed, names: self.names },
        }
    }
}

fn without_comment(line: &str) -> &str {
    let starts_comment = |&at: &usize| matches!(line.as_bytes()[at..], [b'#', ..] | [b'/', b'/' | b'*', ..]);
    if line.starts_with('%') { "" } else { &line[..(0..line.len()).find(starts_comment).unwrap_or(line.len())] }
}

/// There is no dihedral group of odd order, so such a name counts the polygon's sides.
fn has_odd_dihedral_name(text: &str) -> bool {
    let is_odd_name = |mention: Mention| {
        let start = mention.name.rfind('D').filter(|&at| at == 0 || mention.name[..at].ends_with('x'));
        let symbol = start.and_then(|at| symbols::split(&mut Cursor::new(&mention.name[at..])));
        symbol.is_some_and(|symbol| symbol.family == "D" && symbol.number.bit(0))
    };
    let mut code = text.lines().map(without_comment);
    !code.clone().any(|line| line.contains('=')) && code.any(|line| mentions(line).any(is_odd_name))
}

fn marked(mention: Mention) -> Systems {
    let Mention { name, before, after } = mention;
    let is_assigned_to = || after.starts_with(":=") && !before.ends_with([']', '[']);
    match name {
        "Group" | "FPGroup" | "PolycyclicGroup" | "PermutationGroup" | "MatrixGroup" | "sub" | "quo" | "ncl"
        | "hom" | "rec" | "recformat"
            if after.starts_with('<') && after.contains(['|', '\n']) | !after.contains('>') =>
        {
            MAGMA
        }
        "GrpPerm" | "GrpPC" | "GrpFP" | "GrpMat" | "GrpAb" => MAGMA,
        "cat" if after.starts_with(":=") => MAGMA,
        "end" if ["for;", "if;", "while;", "function;", "procedure;"].iter().any(|end| after.starts_with(end)) => MAGMA,
        "PCGroup" | "IdentifyGroup" | "GroupName" | "ExtraSpecialGroup" | "pQuotient" if mention.is_called() => MAGMA,
        _ if after.starts_with(">:=") || after.starts_with("> :=") => MAGMA,
        _ if before.ends_with("(~") && after.starts_with(',') && before.contains("Append") => MAGMA,
        _ if before.ends_with(".<") => SAGE,
        "libgap" | "CyclicPermutationGroup" | "DiCyclicGroup" | "KleinFourGroup" | "direct_product_permgroups" => SAGE,
        "sympy" | "FpGroup" if !before.ends_with('.') => SYMPY,
        "Permutation" if after.starts_with("(0") || after.starts_with("([0") => SYMPY,
        "free_group" => SYMPY | OSCAR,
        "symmetric_group" | "alternating_group" | "cyclic_group" | "dihedral_group" | "small_group"
        | "abelian_group" | "quaternion_group" | "permutation_group" | "matrix_group" | "cperm" | "quo"
            if mention.is_called() && !mention.is_member() && !before.ends_with("def") =>
        {
            OSCAR
        }
        // Sage and Oscar hand these on to GAP.
        "IsPermGroup"
        | "IsPcGroup"
        | "PcGroupCode"
        | "GeneratorsOfGroup"
        | "AssignGeneratorVariables"
        | "LoadPackage"
            if !mention.is_member() =>
        {
            GAP
        }
        _ if is_assigned_to() => GAP | MAGMA | if before.ends_with('(') { PYTHON } else { 0 },
        _ => ANY,
    }
}

fn hinted(mention: Mention) -> Systems {
    let is_assigned = mention.before.ends_with('=') && !mention.before.ends_with(":=");
    match mention.name {
        "Sym" | "Alt" if mention.is_called() && mention.before.ends_with(['(', ',', '=']) && !is_assigned => {
            if mention.after[1..].trim_start().starts_with('[') { GAP } else { MAGMA }
        }
        "DihedralGroup" | "DicyclicGroup" | "SymmetricGroup" | "AlternatingGroup" | "PermutationGroup"
        | "MatrixGroup" | "AbelianGroup" | "FreeGroup"
            if mention.is_called() && is_assigned =>
        {
            PYTHON
        }
        "Permutation" | "DirectProduct" | "CyclicGroup" if mention.is_called() && is_assigned => PYTHON,
        _ if mention.is_member() && mention.after.starts_with("()") => PYTHON,
        _ => ANY,
    }
}
