//! Sorting and collecting that are quick to compile.
//!
//! Every user builds these crates without optimisation, and each call of the library's `sort` or
//! `collect` instantiates dozens of functions. Here nearly all of the code is shared.

use alloc::vec::Vec;

/// Up to this length, insertion is faster than merging.
const SHORT: usize = 12;

/// `collect` for vectors.
pub trait Gather: Iterator + Sized {
    /// All items, in order.
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Gather for I {}

/// What `each` gives for 0 and for 1: `[0, 1].map(each)`.
pub fn both<T>(mut each: impl FnMut(usize) -> T) -> [T; 2] {
    [each(0), each(1)]
}

/// A stable sort, in ascending order.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, |a, b| a < b);
}

/// Each of `items` once, in ascending order.
pub fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort(&mut items);
    items.dedup();
    items
}

/// A stable sort, in ascending order of `key`.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a) < key(b));
}

/// A stable sort, in which `less` tells whether one item must come before another.
pub fn sort_by<T>(items: &mut [T], less: impl Fn(&T, &T) -> bool) {
    if items.len() > SHORT {
        let sources = sorted_positions(items.len(), &|a, b| less(&items[a], &items[b]));
        return permute(sources, &mut |a, b| items.swap(a, b));
    }
    let mut next = 1;
    while next < items.len() {
        let mut at = next;
        while at > 0 && less(&items[at], &items[at - 1]) {
            items.swap(at, at - 1);
            at -= 1;
        }
        next += 1;
    }
}

type Less<'a> = &'a dyn Fn(usize, usize) -> bool;

fn sorted_positions(count: usize, less: Less<'_>) -> Vec<usize> {
    let mut positions = (0..count).gather();
    merge_sort(&mut positions, &mut alloc::vec![0; count / 2], less);
    positions
}

fn merge_sort(positions: &mut [usize], spare: &mut [usize], less: Less<'_>) {
    let half = positions.len() / 2;
    if half > 1 {
        merge_sort(&mut positions[..half], spare, less);
    }
    if positions.len() > 2 {
        merge_sort(&mut positions[half..], spare, less);
    }
    if !less(positions[half], positions[half - 1]) {
        return;
    }
    let mut left = 0;
    let mut right = half;
    spare[..half].copy_from_slice(&positions[..half]);
    while left < half {
        let to = left + right - half;
        if right < positions.len() && less(positions[right], spare[left]) {
            positions[to] = positions[right];
            right += 1;
        } else {
            positions[to] = spare[left];
            left += 1;
        }
    }
}

/// Brings the item at `sources[n]` to position `n`, one cycle at a time.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let (sources, mut start): (&mut [usize], _) = (&mut sources, 0);
    while start < sources.len() {
        let mut at = start;
        while sources[at] != start {
            let source = sources[at];
            swap(at, source);
            (sources[at], at) = (at, source);
        }
        sources[at] = at;
        start += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorts_as_the_library_does_and_keeps_ties_in_order() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            for keys in [1, 3, 1000] {
                let mut ours = (0..length).map(|at| (random.u32(..keys), at)).gather();
                let mut expected = ours.clone();
                expected.sort_by_key(|&(key, _)| key);
                sort_by_key(&mut ours, |&(key, _)| key);
                assert_eq!(ours, expected);
            }
        }
    }
}
