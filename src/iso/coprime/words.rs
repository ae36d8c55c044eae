//! Words for the elements of a listed group, from a spanning tree of its Cayley graph.

pub(super) use crate::group::pc::Word;
use crate::group::{GroupOps, ListedGroup};
use crate::run::{Context, Run};

pub(super) fn evaluate<G: GroupOps>(group: &G, generators: &[G::Element], word: &Word) -> G::Element {
    word.iter().fold(group.identity(), |product, &(i, e)| group.mul(&product, &group.pow(&generators[i], e)))
}

/// For each element but the identity, the last letter of a shortest word and the element before it.
pub(super) struct WordTree(Vec<(u32, u32)>);

impl WordTree {
    pub(super) fn new(group: &ListedGroup, generators: &[u32], ctx: &Context) -> Run<Self> {
        const UNSEEN: (u32, u32) = (u32::MAX, u32::MAX);
        let (mut edges, mut queue, mut next) = (vec![UNSEEN; group.order()], vec![0], 0);
        while let Some(&x) = queue.get(next) {
            next += 1;
            ctx.tick(next)?;
            for (letter, &s) in (0..).zip(generators) {
                let y = group.mul(x, s);
                if y != 0 && edges[y as usize] == UNSEEN {
                    edges[y as usize] = (letter, x);
                    queue.push(y);
                }
            }
        }
        Ok(Self(edges))
    }

    /// Whether the tree reaches `y` by this letter.
    pub(super) fn ends_with(&self, y: u32, letter: usize) -> bool {
        self.0[y as usize].0 as usize == letter
    }

    pub(super) fn word(&self, mut x: u32) -> Word {
        let mut word = Word::new();
        while x != 0 {
            let (letter, parent) = self.0[x as usize];
            match word.last_mut() {
                Some((last, exponent)) if *last == letter as usize => *exponent += 1,
                _ => word.push((letter as usize, 1)),
            }
            x = parent;
        }
        word.reverse();
        word
    }
}
