//! Owning references into what an extern gave.
//!
//! A closure's type holds those of the function around it, so one on the way would double the length
//! of these types at each level. Paths are therefore named functions.

use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;

/// A `T` that is all or part of what an extern gave, and keeps that alive.
pub trait Part<T: ?Sized>: Deref<Target = T> + Clone + Send + Sync + 'static {}

impl<T: ?Sized, P: Deref<Target = T> + Clone + Send + Sync + 'static> Part<T> for P {}

/// Finds an `F` in a `W`.
pub(super) trait Path<W: ?Sized, F: ?Sized>:
    Fn(&W) -> &F + Copy + Send + Sync + 'static
{
}

impl<W: ?Sized, F: ?Sized, P: Fn(&W) -> &F + Copy + Send + Sync + 'static> Path<W, F> for P {}

pub(super) fn within<W: ?Sized, F: ?Sized + 'static>(
    whole: impl Part<W>,
    path: impl Path<W, F>,
) -> impl Part<F> {
    Within(whole, path, PhantomData)
}

/// Its type says nothing of the way there. So a struct is compiled once, wherever it is nested.
pub(super) fn in_item<T: 'static, F: 'static>(
    items: impl Part<[T]>,
    (index, column): (usize, usize),
    path: fn(&T, usize) -> &F,
) -> Shared<F> {
    Shared(Arc::new(InItem { items, index, column, path }))
}

struct Within<P, Way, F: ?Sized>(P, Way, PhantomData<fn(&F)>);

impl<P: Clone, Way: Copy, F: ?Sized> Clone for Within<P, Way, F> {
    fn clone(&self) -> Self {
        Within(self.0.clone(), self.1, PhantomData)
    }
}

impl<P: Deref, Way: Path<P::Target, F>, F: ?Sized> Deref for Within<P, Way, F> {
    type Target = F;

    #[inline]
    fn deref(&self) -> &F {
        self.1(&self.0)
    }
}

struct InItem<P, T, F> {
    items: P,
    index: usize,
    column: usize,
    path: fn(&T, usize) -> &F,
}

impl<P: Part<[T]>, T, F> Deref for InItem<P, T, F> {
    type Target = F;

    fn deref(&self) -> &F {
        (self.path)(&self.items[self.index], self.column)
    }
}

pub(super) struct Shared<F>(Arc<dyn Deref<Target = F> + Send + Sync>);

impl<F> Clone for Shared<F> {
    fn clone(&self) -> Self {
        Shared(self.0.clone())
    }
}

impl<F> Deref for Shared<F> {
    type Target = F;

    fn deref(&self) -> &F {
        &self.0
    }
}

/// What a run keeps is shared, and so cannot change.
const AS_IT_WAS: &str = "it is still the variant that it was";

#[inline]
pub(super) fn some<T>(option: &Option<T>) -> &T {
    option.as_ref().expect(AS_IT_WAS)
}

pub(super) fn ok<T, E>(result: &Result<T, E>) -> &T {
    result.as_ref().ok().expect(AS_IT_WAS)
}
