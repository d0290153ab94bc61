//! Files, as a form uploads them or an extern makes them.

use std::fmt;
use std::sync::Arc;

use super::rows::Cell;

/// A value of the TinyLinks type `file`. Cloning one shares its bytes.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct File(Arc<Contents>);

#[derive(PartialEq, Eq, Hash)]
struct Contents {
    name: String,
    content_type: String,
    bytes: Vec<u8>,
}

impl File {
    /// A file with this name, media type and content.
    pub fn new(
        name: impl Into<String>,
        content_type: impl Into<String>,
        bytes: impl Into<Vec<u8>>,
    ) -> File {
        let (name, content_type, bytes) = (name.into(), content_type.into(), bytes.into());
        File(Arc::new(Contents { name, content_type, bytes }))
    }

    /// Its `.name`. For an upload that is any text that the browser chose, so never use it as a path.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its `.type`, such as `image/png`. For an upload that is only the browser's claim.
    pub fn content_type(&self) -> &str {
        &self.0.content_type
    }

    /// Its content. Their number is its `.size`.
    pub fn bytes(&self) -> &[u8] {
        &self.0.bytes
    }

    /// Takes its content, which is copied only if it is still shared.
    pub fn into_bytes(self) -> Vec<u8> {
        Arc::try_unwrap(self.0).map_or_else(|shared| shared.bytes.clone(), |own| own.bytes)
    }

    /// Its field of that name.
    pub(crate) fn field(&self, name: &str) -> Option<Cell<'_>> {
        match name {
            "name" => Some(Cell::Text(self.name())),
            "type" => Some(Cell::Text(self.content_type())),
            "size" => Some(Cell::Int(self.bytes().len() as i64)),
            _ => None,
        }
    }

    pub(super) fn address(&self) -> *const u8 {
        Arc::as_ptr(&self.0).cast()
    }

    /// The bytes of all of its parts.
    pub(crate) fn weight(&self) -> usize {
        self.name().len() + self.content_type().len() + self.bytes().len()
    }
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "<file {:?}, {:?}, {} bytes>",
            self.name(),
            self.content_type(),
            self.bytes().len()
        )
    }
}
