//! A stack that takes no allocation until it holds two, as the loops and pages of most runs never do.

pub(super) struct Nest<T> {
    pub innermost: Option<T>,
    outer: Vec<T>,
}

impl<T> Nest<T> {
    pub fn new() -> Self {
        Nest { innermost: None, outer: Vec::new() }
    }

    /// How many are around the innermost.
    #[inline]
    pub fn depth(&self) -> usize {
        self.outer.len()
    }

    #[inline]
    pub fn push(&mut self, inner: T) {
        if let Some(outer) = self.innermost.replace(inner) {
            self.outer.push(outer);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        std::mem::replace(&mut self.innermost, self.outer.pop())
    }
}
