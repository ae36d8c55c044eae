//! Orbits on points, which need neither a chain nor a hash table.

use super::Perm;

/// A union–find structure. The root of a class is its least member.
#[derive(Clone, Debug)]
pub(crate) struct Partition {
    parents: Vec<u32>,
    count: usize,
}

impl Partition {
    /// Each of 0..size alone.
    pub(crate) fn new(size: usize) -> Self {
        Self { parents: (0..size as u32).collect(), count: size }
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn root(&mut self, mut x: u32) -> u32 {
        while self.parents[x as usize] != x {
            self.parents[x as usize] = self.parents[self.parents[x as usize] as usize];
            x = self.parents[x as usize];
        }
        x
    }

    /// Says whether the classes were different.
    #[inline]
    pub(crate) fn join(&mut self, x: u32, y: u32) -> bool {
        let (x, y) = (self.root(x), self.root(y));
        self.parents[x.max(y) as usize] = x.min(y);
        self.count -= usize::from(x != y);
        x != y
    }

    pub(crate) fn size_of(&mut self, x: u32) -> usize {
        let root = self.root(x);
        (0..self.parents.len() as u32).filter(|&y| self.root(y) == root).count()
    }

    /// Each ascending, by least member.
    pub(crate) fn classes(mut self) -> Vec<Vec<u32>> {
        let (mut classes, mut number) = (Vec::<Vec<u32>>::new(), vec![0; self.parents.len()]);
        for x in 0..self.parents.len() as u32 {
            let root = self.root(x);
            if root == x {
                number[x as usize] = classes.len();
                classes.push(Vec::new());
            }
            classes[number[root as usize]].push(x);
        }
        classes
    }
}

/// Each ascending, by least point. Fixed points are orbits too.
pub(crate) fn orbits(degree: usize, generators: &[Perm]) -> Vec<Vec<u32>> {
    let mut classes = Partition::new(degree);
    for generator in generators {
        (0..).zip(generator.images()).for_each(|(point, &image)| _ = classes.join(point, image));
    }
    classes.classes()
}

pub(crate) fn moved_points(degree: usize, generators: &[Perm]) -> Vec<u32> {
    (0..degree as u32).filter(|&point| generators.iter().any(|x| x.image(point) != point)).collect()
}

/// The action on the places of an ascending list of points that the generators keep.
pub(crate) fn restricted(generators: &[Perm], points: &[u32]) -> Vec<Perm> {
    let place = |point: u32| points.binary_search(&point).expect("the points are permuted") as u32;
    generators.iter().map(|x| Perm::from_valid_images(points.iter().map(|&p| place(x.image(p))).collect())).collect()
}

/// Several actions of `count` generators as one, on the points of each in turn.
pub(crate) fn side_by_side<'a>(count: usize, actions: impl IntoIterator<Item = &'a [Perm]>) -> Vec<Perm> {
    let mut images = vec![Vec::new(); count];
    for (number, x) in actions.into_iter().flat_map(|action| action.iter().enumerate()) {
        let offset = images[number].len() as u32;
        images[number].extend(x.images().iter().map(|&image| image + offset));
    }
    images.into_iter().map(Perm::from_valid_images).collect()
}
