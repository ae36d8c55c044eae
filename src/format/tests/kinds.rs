//! Names, printed groups, exact matrices and the output of other programs. The orders are GAP's.

use super::scripts::assert_files;
use super::*;
use crate::group::Listing;

#[test]
fn the_names_of_groupnames_and_the_atlas() {
    assert_numbers(&[
        ("F5", (20, 3)),
        ("F21", (21, 1)),
        ("F8", (56, 11)),
        ("OD16", (16, 6)),
        ("M4(2)", (16, 6)),
        ("D5", (10, 1)),
        ("D5 x D4", (80, 39)),
        ("C4∘Q8", (16, 13)),
        ("Q8 ○ Q8", (32, 49)),
        ("SL(2,3)∘C4", (48, 33)),
        ("2xS4", (48, 48)),
        ("7:3", (21, 1)),
        ("Sz(2)", (20, 3)),
        ("W(D4)", (192, 1493)),
        ("W(B3)", (48, 48)),
        ("W(H3)", (120, 35)),
        ("W(I2(7))", (14, 1)),
        ("AΓL(1,8)", (168, 43)),
        ("GL2(𝔽3)", (48, 29)),
        ("SL_2(F_5)", (120, 5)),
        ("SU(3,2)", (216, 88)),
        ("GU(2,3)", (96, 67)),
        ("2+^(1+4)", (32, 49)),
    ]);
    assert_files(
        "txt",
        &[
            ("U3(3)", "6048"),
            ("S4(3)", "25920"),
            ("O8-(2)", "197406720"),
            ("Sz(8)", "29120"),
            ("W(F4)", "1152"),
            ("W(H4)", "14400"),
            ("WeylGroup(['E',8])", "696729600"),
            ("PΓL(2,8)", "1512"),
            ("J1", "175560"),
            ("J2", "604800"),
            ("HS", "44352000"),
            ("McL", "898128000"),
            ("Co3", "495766656000"),
            ("Co2", "42305421312000"),
            ("Suz", "448345497600"),
            ("He", "4030387200"),
            ("Fi22", "64561751654400"),
            ("Ru", "145926144000"),
            ("Tits", "17971200"),
            ("Co1", "not built in"),
            ("C4∘D8", "central product has two readings"),
            ("C4∘C8", "central product is not settled"),
            ("2.A5", "not settled"),
            ("F4", "may be a free group"),
        ],
    );
    assert_eq!(read_as(InputFormat::GroupNames, "C4○D8").unwrap().group.order(), 32u8.into());
}

#[test]
fn unitary_and_orthogonal_groups_have_the_orders_of_their_formulas() {
    let order = |text: String| i128::try_from(group(&text).order()).unwrap();
    let gcd = num_integer::gcd::<i128>;
    for (n, q) in [(1, 4), (2, 2), (2, 4), (2, 9), (3, 2), (3, 3), (3, 4), (4, 2), (5, 2)] {
        let whole = (1..=n).map(|i| i128::pow(q, i) - i128::pow(-1, i)).product::<i128>() * q.pow(n * (n - 1) / 2);
        let orders = ["GU", "SU", "PGU", "PSU"].map(|name| order(format!("{name}({n},{q})")));
        assert_eq!(
            orders,
            [whole, whole / (q + 1), whole / (q + 1), whole / (q + 1) / gcd(n.into(), q + 1)],
            "{n} {q}"
        );
    }
    for (sign, n, q) in [
        (0, 1, 5),
        (1, 2, 7),
        (-1, 2, 4),
        (0, 3, 3),
        (0, 3, 4),
        (0, 3, 9),
        (1, 4, 2),
        (-1, 4, 2),
        (1, 4, 3),
        (-1, 4, 3),
        (-1, 4, 4),
        (1, 4, 5),
        (0, 5, 2),
        (0, 5, 3),
        (-1, 6, 3),
    ] {
        let (m, two) = (n / 2, gcd(2, q - 1));
        let product = |last: u32| (1..=last).map(|i| i128::pow(q, 2 * i) - 1).product::<i128>();
        let whole = if sign == 0 {
            two * q.pow(m * m) * product(m)
        } else {
            2 * q.pow(m * (m - 1)) * (q.pow(m) - sign) * product(m - 1)
        };
        let omega = whole / two / if n == 1 || sign == 0 && two == 1 { 1 } else { 2 };
        assert_eq!(
            ["GO", "SO", "Omega"].map(|name| order(format!("{name}({sign},{n},{q})"))),
            [whole, whole / two, omega],
            "{sign} {n} {q}"
        );
        let centre = if sign == 0 { 1 } else { gcd(4, q.pow(m) - sign) / two };
        assert!(n < 3 || order(format!("POmega({sign},{n},{q})")) == omega / centre, "{sign} {n} {q}");
    }
}

const EXACT: [(&str, (u64, u64)); 6] = [
    ("Group([[E(4),0],[0,-E(4)]], [[0,1],[-1,0]])", (8, 4)),
    ("Group([[1/2,-Sqrt(3)/2],[Sqrt(3)/2,1/2]], [[1,0],[0,-1]])", (12, 4)),
    ("Group([[1,1],[1,-1]]/Sqrt(2), DiagonalMat([1,E(4)]))", (192, 963)),
    ("Group([[0,2],[0.5,0]])", (2, 1)),
    ("K<z> := CyclotomicField(8); G := MatrixGroup<2, K | [z,0,0,z^-1], [0,1,-1,0]>;", (16, 9)),
    ("x,y,z\n-y, x-y, z+1/3\n1/2+x,y+0.5,z", (12, 3)),
];

#[test]
fn exact_matrices_are_proved_finite_or_infinite() {
    assert_numbers(&EXACT);
    for (text, _) in EXACT {
        let group = group(text);
        let listing = Listing::new(&group, &Context::new()).unwrap();
        for x in listing.listed().elements() {
            assert_eq!(group.parse_element(&listing.spell(x)), Ok(listing.element(x)), "{text}");
        }
    }
    assert_files(
        "g",
        &[
            ("Group([[1/2,0],[0,2]])", "infinite"),
            ("Group([[3/5,-4/5],[4/5,3/5]])", "infinite"),
            ("Group([[E(3),1],[0,E(3)]])", "infinite"),
            ("Group([[E(4),E(4)],[1,1]])", "singular"),
            ("Group([[0.5,0.866],[1,0]])", "rounded"),
            ("Group([[E(100003)]])", "limit"),
        ],
    );
}

#[test]
fn what_magma_and_sage_print() {
    assert_files(
        "txt",
        &[
            (
                "GrpPC : G of order 6 = 2 * 3\nPC-Relations:\n    G.1^2 = Id(G), \n    G.2^3 = Id(G), \n    G.2^G.1 = G.2^2",
                "6",
            ),
            ("GrpPC of order 27 = 3^3\nPC-Relations:\n    $.2^$.1 = $.2 * $.3", "27"),
            (
                "Finitely presented group on 2 generators\nRelations\n    $.1^2 = Id($)\n    $.2^3 = Id($)\n    ($.1, $.2) = Id($)",
                "6",
            ),
            ("Finitely presented group G on 2 generators\nRelations\n    a^2 = Id(G)", "cut short"),
            ("Symmetric group G acting on a set of cardinality 4\nOrder = 24 = 2^3 * 3", "24"),
            ("MatrixGroup(2, GF(2^2))\nGenerators:\n    [  $.1     0]\n    [    0 $.1^2]\n\n    [0 1]\n    [1 0]", "6"),
            (
                "Abelian Group isomorphic to Z/2 + Z/4\nDefined on 2 generators\nRelations:\n    2*G.1 = 0\n    4*G.2 = 0",
                "8",
            ),
            ("Finitely presented group < a, b | a^2, b^3, (a*b)^3 >", "12"),
            ("Alternating group of order 4!/2 as a permutation group", "12"),
            ("Subgroup generated by [(1,2)(3,4), (1,3)] of (Symmetric group of order 4! as a permutation group)", "8"),
            ("Matrix group over Finite Field of size 3 with 2 generators (\n[1 1]  [1 0]\n[0 1], [1 1]\n)", "24"),
            (
                "Matrix group over Finite Field of size 3 with 2 generators (\n[1 1]\n[0 1],",
                "2 generators are announced",
            ),
            (
                "\\begin{array}{r|*{2}{r}}\n\\multicolumn{1}{c|}{\\ast}&a&b\\\\\\hline\n{}a&a&b\\\\\n{}b&b&a\\\\\n\\end{array}",
                "2",
            ),
        ],
    );
}

#[test]
fn what_other_programs_print() {
    let row = |x: usize| (0..12).map(|y| format!("{:2}", (x + y) % 12)).collect::<String>();
    let rows: String = (0..12).map(|x| format!("\n    {x:2} |{}", row(x))).collect();
    let tabular = format!("% Interpretation of size 12\n\n e : 0\n\n * : \n       |{}\n    ---+------{rows}\n", row(0));
    let cif = "data_a\n_cell_length_a 3\nloop_\n_space_group_symop_id\n_space_group_symop_operation_xyz\n1 x,y,z\n";
    assert_files(
        "txt",
        &[
            (&tabular, "12"),
            (
                "% number = 1\n\n% Interpretation of size 2\n\n% Function e / 0 : \n\n  0\n\n% Function * / 2 : \n\n  0  1\n  1  0",
                "2",
            ),
            ("% Interpretation of size 2\n\ne = 0.\n\n*(0,0) = 0.\n*(0,1) = 1.\n*(1,0) = 1.\n*(1,1) = 0.", "2"),
            (
                "> x\n(1 3)\nlevel 2:  3 orbits; 1 fixed; index 2\n(0 1)\n   (2 3)\n1 orbit; grpsize=8; 2 gens; 6 nodes\ncpu time = 0",
                "8",
            ),
            ("(1 3)\nlevel 2:  3 orbits; 1 fixed; index 2", "cut short"),
            ("Generator: (1,2)\nGenerator: (2,3)\nNodes: 6\n|Aut|:    6.0e0\nTotal time: 0.00 seconds", "6"),
            (&format!("{cif}2 '-x, 1/2+y, -z'\nloop_\n_atom_site_label\nC1"), "2"),
            (&format!("{cif}2 -y,x,z"), "cut short"),
            ("x+y,y,z", "infinite"),
            ("x,z,y\nz,y,x\ny,x,z", "3"),
            ("{\"field\": 3, \"generators\": [[[1,1],[0,1]], [[1,0],[1,1]]]}", "24"),
            ("{\"generators\": [[[1,2],[3,4]]]}", "may be matrices"),
            ("{\"generators\": [[[1,2,3]], [[1,2]]], \"order\": 6}", "6"),
            ("{\"generators\": [\"a\"], \"relations\": [\"a^2\"]}", "presentation"),
            ("2 3 4 1\n3 2 1 4", "--format cycles"),
            ("(0, 1, 2, 3)\n(1, 0, 3, 2)\n(2, 3, 0, 1)", "--format"),
            ("(1,3,2)\n(0,1,2)", "12"),
            ("2 3 1\n(1,2)", "a title or a permutation"),
        ],
    );
}
