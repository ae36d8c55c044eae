//! Sorts random subgroups of S6 into isomorphism classes, and counts the automorphisms of each class.

use groupiso::{Classifier, Context, automorphism_group, library_number, parse_group};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (s6, ctx) = (parse_group("S6")?, Context::new().with_seed(1));
    let (mut random, mut classifier) = (s6.random_elements(&ctx), Classifier::new());
    for _ in 0..200 {
        let generators: Vec<_> = random.by_ref().take(2).collect();
        let subgroup = s6.sub(&generators, &ctx)?.embedding(&ctx)?.domain().clone();
        let known = classifier.class_count();
        if classifier.class_of(&subgroup, &ctx)? > known {
            let number = library_number(&subgroup, &ctx)?.ok_or("no library number")?;
            println!(
                "{generators:?} generate {number}, with {} automorphisms",
                automorphism_group(&subgroup, &ctx)?.order()
            );
        }
    }
    Ok(())
}
