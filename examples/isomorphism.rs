//! Builds A5 from permutations and SL(2,4) from matrices, and carries elements across an isomorphism.

use groupiso::{Context, Options, Scalars, Verdict, compare, library_number, matrix_group, permutation_group};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ctx = Context::new();
    let a5 = permutation_group(&[vec![1, 2, 3, 4, 0], vec![1, 2, 0]], &ctx)?;
    // In the field of four elements, 2 stands for a generator z, and 3 for z + 1.
    let sl = matrix_group(Scalars::Field(4), &[[[2, 0], [0, 3]], [[1, 1], [1, 0]]], &ctx)?;

    let map = match compare(&a5, &sl, &Options::default(), &ctx).verdict {
        Verdict::Isomorphic(map, _) => map,
        other => return Err(other.reason().into()),
    };
    for x in a5.random_elements(&ctx).take(4) {
        println!("{x:12} of order {} goes to {}", x.order(), map.apply(&x)?);
    }
    let shear = sl.matrix(&[[1, 1], [0, 1]])?;
    println!("{shear} comes from {}", map.inv(&ctx)?.apply(&shear)?);
    if let Some(number) = library_number(&sl, &ctx)? {
        println!("both are {number}");
    }
    Ok(())
}
