//! An ordered partition of `0..n` whose splits can be undone.
//!
//! The points lie in one array and each cell is a run of it, named by where it starts. That name depends only on the
//! sizes of the cells before it, so it is the same under any relabelling of the points.

/// A cell, named by its first position.
pub(crate) type Cell = u32;

#[derive(Clone, Copy)]
struct Place {
    cell: Cell,
    position: u32,
}

pub(crate) struct Partition {
    points: Vec<u32>,
    places: Vec<Place>,
    /// Indexed by cell; other entries are stale.
    sizes: Vec<u32>,
    /// The cells that were split off, oldest first.
    trail: Vec<Cell>,
}

/// A state to which [`Partition::undo_to`] can return.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

impl Partition {
    /// One cell for each colour in use, in the order of the colours.
    pub(crate) fn by_colour(colours: &[u32]) -> Self {
        let mut starts = vec![0; colours.iter().max().map_or(0, |&most| most as usize + 2)];
        for &colour in colours {
            starts[colour as usize + 1] += 1;
        }
        for colour in 1..starts.len() {
            starts[colour] += starts[colour - 1];
        }
        let (mut points, mut sizes) = (vec![0; colours.len()], vec![0; colours.len()]);
        let mut places = Vec::with_capacity(colours.len());
        for (point, &colour) in (0..).zip(colours) {
            let cell: Cell = starts[colour as usize];
            let position = cell + sizes[cell as usize];
            sizes[cell as usize] += 1;
            points[position as usize] = point;
            places.push(Place { cell, position });
        }
        Self { points, places, sizes, trail: Vec::new() }
    }

    /// All points, cell by cell.
    #[inline]
    pub(crate) fn points(&self) -> &[u32] {
        &self.points
    }

    #[inline]
    pub(crate) fn cell_of(&self, point: u32) -> Cell {
        self.places[point as usize].cell
    }

    #[inline]
    pub(crate) fn size(&self, cell: Cell) -> u32 {
        self.sizes[cell as usize]
    }

    #[inline]
    pub(crate) fn members(&self, cell: Cell) -> &[u32] {
        &self.points[cell as usize..(cell + self.size(cell)) as usize]
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> {
        let within = |cell: Cell| ((cell as usize) < self.points.len()).then_some(cell);
        std::iter::successors(within(0), move |&cell| within(cell + self.size(cell)))
    }

    /// Swaps `point` into a position of its own cell.
    #[inline]
    pub(crate) fn place(&mut self, point: u32, position: u32) {
        let from = std::mem::replace(&mut self.places[point as usize].position, position);
        let other = std::mem::replace(&mut self.points[position as usize], point);
        if other != point {
            self.points[from as usize] = other;
            self.places[other as usize].position = from;
        }
    }

    /// Sorts the points of `cell` that lie at `from` or later.
    pub(crate) fn sort_tail(&mut self, cell: Cell, from: u32, key: impl Fn(u32) -> u32) {
        let end = cell + self.size(cell);
        let tail = &mut self.points[from as usize..end as usize];
        tail.sort_unstable_by_key(|&point| key(point));
        for (position, &point) in (from..).zip(&*tail) {
            self.places[point as usize].position = position;
        }
    }

    /// Makes the points of `cell` from position `at` onwards a cell of their own, at a cost of their number.
    #[inline]
    pub(crate) fn split(&mut self, cell: Cell, at: u32) {
        let end = cell + self.size(cell);
        self.sizes[cell as usize] = at - cell;
        self.sizes[at as usize] = end - at;
        self.assign(at, end, at);
        self.trail.push(at);
    }

    /// Gives `point`, which shares its cell, a cell of its own.
    pub(crate) fn individualise(&mut self, point: u32) -> Cell {
        let cell = self.cell_of(point);
        let last = cell + self.size(cell) - 1;
        self.place(point, last);
        self.split(cell, last);
        last
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    /// Restores the cells, though not the order of the points within them.
    pub(crate) fn undo_to(&mut self, mark: Mark) {
        for index in (mark.0..self.trail.len()).rev() {
            let part = self.trail[index];
            let (cell, size) = (self.cell_of(self.points[part as usize - 1]), self.size(part));
            self.sizes[cell as usize] += size;
            self.assign(part, part + size, cell);
        }
        self.trail.truncate(mark.0);
    }

    fn assign(&mut self, from: u32, to: u32, cell: Cell) {
        for &point in &self.points[from as usize..to as usize] {
            self.places[point as usize].cell = cell;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(partition: &Partition) -> Vec<Vec<u32>> {
        let sorted = |cell| {
            let mut members = partition.members(cell).to_vec();
            assert!(members.iter().all(|&point| partition.cell_of(point) == cell));
            members.sort_unstable();
            members
        };
        partition.cells().map(sorted).collect()
    }

    #[test]
    fn splits_are_undone() {
        let mut partition = Partition::by_colour(&[3, 0, 3, 3, 0, 3]);
        let mark = partition.mark();
        partition.individualise(2);
        partition.individualise(0);
        assert_eq!(cells(&partition), [vec![1, 4], vec![3, 5], vec![0], vec![2]]);
        partition.undo_to(mark);
        assert_eq!(cells(&partition), [vec![1, 4], vec![0, 2, 3, 5]]);
    }
}
