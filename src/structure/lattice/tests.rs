use super::*;
use crate::format::{disguise, parse_group};
use crate::structure::analyse;

fn lattice_of(group: &Group) -> Lattice {
    let ctx = Context::new();
    Lattice::new(group, &analyse(group, &ctx).unwrap(), &ctx).unwrap()
}

fn marked_orders(lattice: &Lattice) -> Vec<String> {
    let symbols = |node: &Node| node.marks.iter().map(|mark| format!(" {}", mark.symbol())).collect::<String>();
    lattice.nodes.iter().map(|node| format!("{}{}", node.part.order, symbols(node))).collect()
}

#[test]
fn every_normal_subgroup_and_every_edge_is_found_however_the_group_is_written() {
    // Those of C2³ are the subspaces of F₂³, and those of C360 its divisors.
    for (text, nodes, edges) in
        [("C1", 1, 0), ("Q8", 6, 7), ("S4", 4, 3), ("C2^3", 16, 35), ("C360", 24, 46), ("A5 x A5", 4, 4)]
    {
        let group = parse_group(text).unwrap();
        for lattice in [lattice_of(&group), lattice_of(&disguise(&group, 1, &Context::new()).unwrap())] {
            assert!(lattice.is_complete, "{text}");
            assert_eq!(
                (lattice.nodes.len(), lattice.nodes.iter().map(|node| node.covers.len()).sum()),
                (nodes, edges),
                "{text}"
            );
        }
    }
}

#[test]
fn each_subgroup_has_its_marks() {
    let marked = |text| marked_orders(&lattice_of(&parse_group(text).unwrap()));
    assert_eq!(marked("SL(2,3)"), ["1 G′′′", "2 Z Φ G′′ Soc", "8 F G′ Soc2 Hall", "24 Soc3"]);
    assert_eq!(marked("A5"), ["1 Z Φ F", "60 G′ Soc"]);
}

#[test]
fn a_crowded_or_large_group_keeps_its_characteristic_subgroups() {
    let crowded = lattice_of(&parse_group("C2^4 x C4").unwrap());
    assert!(!crowded.is_complete);
    assert_eq!(marked_orders(&crowded), ["1 G′", "2 Φ", "32 Soc", "64 Z F Soc2"]);

    let large = lattice_of(&parse_group("C1000003 x S3").unwrap());
    let orders: Vec<String> = large.nodes.iter().map(|node| node.part.order.to_string()).collect();
    assert!(!large.is_complete);
    assert_eq!(orders, ["1", "3", "6", "1000003", "3000009", "6000018"]);
    assert_eq!(large.nodes[5].covers, [4, 2]);

    // The signs with an even number of minuses are no floor of any tower.
    let signed = lattice_of(&parse_group("C2 wr S9").unwrap());
    assert_eq!(
        marked_orders(&signed),
        ["1 Φ", "2 Z", "256", "512 F Soc", "46448640 G′", "92897280 Soc2", "185794560 Soc3"]
    );
}
