use clap::ValueEnum;

use super::lattice::Diagram;
use super::{Language, Subject};
use crate::format::parse_group;
use crate::run::Context;
use crate::structure::analyse;

fn written(subject: Subject, title: &str, text: &str, language: Language) -> anyhow::Result<String> {
    let (group, ctx) = (parse_group(text).unwrap(), Context::new());
    Ok(language.write(&subject.draw(title, &group, &analyse(&group, &ctx).unwrap(), &ctx)?))
}

fn labels(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .map(|node| node.text().unwrap().to_owned())
        .collect()
}

#[test]
fn every_picture_keeps_a_title_as_text_whatever_it_holds() {
    for &subject in Subject::value_variants() {
        let [svg, tikz] = [Language::Svg, Language::Tikz]
            .map(|language| written(subject, "<a>&\\end{x}\x1b", "SL(2,3)", language).unwrap());
        assert!(labels(&svg).last().unwrap().contains(r"<a>&\end{x}\u{1b}"), "{subject:?}");
        assert_eq!(tikz.matches(r"\node").count(), labels(&svg).len(), "{subject:?}");
        assert!(tikz.is_ascii() && tikz.matches(r"\end").count() == 1, "{subject:?}");
    }
}

#[test]
fn a_tower_names_its_floors_and_storeys() {
    let svg = written(Subject::SocleTower, "G", "S4", Language::Svg).unwrap();
    assert_eq!(labels(&svg), ["C2 × C2", "4", "C2²", "C3", "12", "A4", "C2", "24", "S4", "1", "1", "Socle tower of G"]);
    let fault = written(Subject::SylowTower, "G", "S4", Language::Svg).unwrap_err();
    assert_eq!(fault.to_string(), "there is no Sylow tower. No Sylow subgroup is normal.");
}

#[test]
fn every_edge_of_a_diagram_climbs_one_level_at_a_time_through_spots_of_its_own() {
    for text in ["C1", "D8 x C3", "C2^3", "C1000003 x SL(2,3)"] {
        let (group, ctx) = (parse_group(text).unwrap(), Context::new());
        let placement = Diagram::new(&group, &analyse(&group, &ctx).unwrap(), &ctx).unwrap().placement;
        let mut steps = placement.edges.iter().flat_map(|edge| edge.windows(2));
        assert!(steps.all(|step| placement.level[step[0]] + 1 == placement.level[step[1]]), "{text}");
        let mut beside = placement.rows.iter().flat_map(|row| row.windows(2));
        assert!(beside.all(|pair| placement.across[pair[0]] < placement.across[pair[1]]), "{text}");
    }
}
