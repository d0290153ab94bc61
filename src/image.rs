//! The bytes that a program is compiled to.

use std::sync::OnceLock;

use tinylinks_core::__private::{Cell, Code, Loaded, Shape, Wire};

/// The core terms of one expansion, loaded when they are first used.
pub struct Image {
    bytes: &'static [u8],
    file: &'static str,
    module: &'static str,
    loaded: OnceLock<Loaded>,
}

impl Image {
    /// `file` is for faults to name, and the path of the `module` starts with the name of its crate.
    pub const fn new(bytes: &'static [u8], file: &'static str, module: &'static str) -> Image {
        Image { bytes, file, module, loaded: OnceLock::new() }
    }

    /// That of the records whose layout has this number.
    #[inline]
    pub fn shape(&'static self, layout: usize) -> Shape {
        self.loaded().shape(layout)
    }

    /// The variant of the tag with this number, which has no fields.
    #[inline]
    pub fn bare_variant(&'static self, tag: usize) -> Cell<'static> {
        Cell::Value(self.loaded().bare_variant(tag))
    }

    #[inline]
    pub(crate) fn loaded(&self) -> &Loaded {
        let load = || {
            let code = Code::read(&mut { self.bytes })
                .expect("the macro is of the same release as this crate");
            Loaded::checked(code, self.file, self.module.split("::").next().unwrap_or_default())
        };
        self.loaded.get_or_init(load)
    }
}
