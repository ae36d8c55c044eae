//! Points known to be equivalent.

/// A union–find structure on the positions in a cell. The root of a class is its least position.
#[derive(Clone, Debug)]
pub(crate) struct Orbits(Vec<u32>);

impl Orbits {
    pub(crate) fn new(size: usize) -> Self {
        Self((0..size as u32).collect())
    }

    pub(crate) fn root(&mut self, mut x: u32) -> u32 {
        while self.0[x as usize] != x {
            self.0[x as usize] = self.0[self.0[x as usize] as usize];
            x = self.0[x as usize];
        }
        x
    }

    pub(crate) fn join(&mut self, x: u32, y: u32) {
        let (x, y) = (self.root(x), self.root(y));
        self.0[x.max(y) as usize] = x.min(y);
    }

    pub(crate) fn size_of(&mut self, x: u32) -> usize {
        let root = self.root(x);
        (0..self.0.len() as u32).filter(|&y| self.root(y) == root).count()
    }
}
