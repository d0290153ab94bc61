//! Sorting, with one copy of the standard library's algorithm.
//!
//! That is large, and is compiled anew for each type and key. Such copies would be a ninth of the
//! code that every user builds for the macro.

use std::cmp::Ordering;

/// Up to this many, insertion is quickest.
const FEW: usize = 16;

/// Each is stable.
pub(crate) trait Sort<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|one, other| key(one).cmp(&key(other)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Sort<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if self.len() > FEW {
            let swaps = swaps(self.len(), &mut |one, other| compare(&self[one], &self[other]));
            return (0..self.len()).for_each(|at| self.swap(at, swaps[at]));
        }
        for mut at in 1..self.len() {
            while at > 0 && compare(&self[at - 1], &self[at]).is_gt() {
                self.swap(at - 1, at);
                at -= 1;
            }
        }
    }
}

/// For each place in turn, where the item that belongs there is by then.
fn swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut wanted: Vec<_> = (0..count).collect();
    let (mut place_of, mut item_at) = (wanted.clone(), wanted.clone());
    wanted.sort_by(|&one, &other| compare(one, other));
    for (at, wanted) in wanted.iter_mut().enumerate() {
        let (from, displaced) = (place_of[*wanted], item_at[at]);
        (place_of[displaced], item_at[from], *wanted) = (from, displaced, from);
    }
    wanted
}

#[cfg(test)]
mod tests {
    use super::Sort;

    #[test]
    fn it_agrees_with_the_standard_sort_on_ties_too() {
        for (count, step) in (0..70).flat_map(|count| (0..23).map(move |step| (count, step))) {
            let mut ours: Vec<_> = (0..count).map(|at| ((at * at + at * step) % 23, at)).collect();
            let mut standard = ours.clone();
            ours.order_by_key(|item| item.0);
            standard.sort_by_key(|item| item.0);
            assert_eq!(ours, standard);
        }
    }
}
