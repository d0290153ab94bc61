//! A compact byte encoding, shared by program images and sealed closures.
//!
//! Numbers are LEB128, signed ones zigzagged first.

use std::sync::Arc;

use smol_str::SmolStr;

/// Something that can be written as bytes and read back.
pub trait Wire: Sized {
    /// Appends the encoding to `out`.
    fn write(&self, out: &mut Vec<u8>);

    /// Takes one encoding off the front of `input`; `None` if there is none.
    fn read(input: &mut &[u8]) -> Option<Self>;
}

impl Wire for u64 {
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        let mut rest = *self;
        while rest >= 0x80 {
            out.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        out.push(rest as u8);
    }

    #[inline]
    fn read(input: &mut &[u8]) -> Option<Self> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = *input.split_off_first()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }
}

macro_rules! wire_as_u64 {
    ($($number:ty),*) => {$(
        impl Wire for $number {
            #[inline]
            fn write(&self, out: &mut Vec<u8>) {
                (*self as u64).write(out);
            }

            #[inline]
            fn read(input: &mut &[u8]) -> Option<Self> {
                u64::read(input)?.try_into().ok()
            }
        }
    )*};
}

wire_as_u64!(u32, usize);

impl Wire for i64 {
    fn write(&self, out: &mut Vec<u8>) {
        (((self << 1) ^ (self >> 63)) as u64).write(out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        let zigzag = u64::read(input)?;
        Some((zigzag >> 1) as i64 ^ -((zigzag & 1) as i64))
    }
}

impl Wire for bool {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(u8::from(*self));
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        Some(*input.split_off_first()? != 0)
    }
}

/// Writes `bytes` behind their length.
pub fn write_bytes(bytes: &[u8], out: &mut Vec<u8>) {
    bytes.len().write(out);
    out.extend_from_slice(bytes);
}

/// Reads what [`write_bytes`] wrote, as text.
pub(crate) fn read_str<'a>(input: &mut &'a [u8]) -> Option<&'a str> {
    let length = usize::read(input)?;
    str::from_utf8(input.split_off(..length)?).ok()
}

impl Wire for SmolStr {
    fn write(&self, out: &mut Vec<u8>) {
        write_bytes(self.as_bytes(), out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        read_str(input).map(SmolStr::new)
    }
}

impl<T: Wire> Wire for Option<T> {
    fn write(&self, out: &mut Vec<u8>) {
        self.is_some().write(out);
        if let Some(value) = self {
            value.write(out);
        }
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        Some(if bool::read(input)? { Some(T::read(input)?) } else { None })
    }
}

impl<T: Wire> Wire for Arc<T> {
    fn write(&self, out: &mut Vec<u8>) {
        T::write(self, out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        T::read(input).map(Arc::new)
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn write(&self, out: &mut Vec<u8>) {
        self.len().write(out);
        for item in self {
            item.write(out);
        }
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        // The length is not trusted with an allocation.
        let mut items = Vec::new();
        for _ in 0..usize::read(input)? {
            items.push(T::read(input)?);
        }
        Some(items)
    }
}

/// Implements [`Wire`] for a struct, field by field, or for an enum, as a tag and then its fields.
macro_rules! wire {
    (struct $name:ident { $($field:tt),* }) => {
        impl $crate::token::wire::Wire for $name {
            fn write(&self, out: &mut Vec<u8>) {
                $($crate::token::wire::Wire::write(&self.$field, out);)*
            }

            fn read(input: &mut &[u8]) -> Option<Self> {
                Some(Self { $($field: $crate::token::wire::Wire::read(input)?),* })
            }
        }
    };
    (enum $name:ident {
        $($tag:literal => $variant:ident $({ $($field:ident),* })? $(($only:ident))?),* $(,)?
    }) => {
        impl $crate::token::wire::Wire for $name {
            fn write(&self, out: &mut Vec<u8>) {
                match self {$(
                    Self::$variant $({ $($field),* })? $(($only))? => {
                        out.push($tag);
                        $($($crate::token::wire::Wire::write($field, out);)*)?
                        $($crate::token::wire::Wire::write($only, out);)?
                    }
                )*}
            }

            fn read(input: &mut &[u8]) -> Option<Self> {
                match *input.split_off_first()? {
                    $($tag => {
                        $($(let $field = $crate::token::wire::Wire::read(input)?;)*)?
                        $(let $only = $crate::token::wire::Wire::read(input)?;)?
                        Some(Self::$variant $({ $($field),* })? $(($only))?)
                    })*
                    _ => None,
                }
            }
        }
    };
}

pub(crate) use wire;
