//! The binary layout of every kind of certificate, from the manual.

pub trait Field {
    fn put(&self, out: &mut Vec<u8>);

    /// Only for bytes that are known to be well formed.
    fn take(input: &mut &[u8]) -> Self;
}

/// A struct is its fields, in the order given.
macro_rules! fields {
    ($name:ident $(<$set:ident>)?: $($field:ident),+) => {
        impl$(<$set: Field>)? Field for $name$(<$set>)? {
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$field.put(out);)+
            }

            fn take(input: &mut &[u8]) -> Self {
                Self { $($field: Field::take(input)),+ }
            }
        }
    };
}
pub(super) use fields;

macro_rules! numbers {
    ($($number:ty),+) => {$(
        impl Field for $number {
            fn put(&self, out: &mut Vec<u8>) {
                out.extend_from_slice(&self.to_le_bytes());
            }

            fn take(input: &mut &[u8]) -> Self {
                let (bytes, rest) = input.split_first_chunk().unwrap();
                *input = rest;
                Self::from_le_bytes(*bytes)
            }
        }
    )+};
}
numbers!(u8, u32, u64);

impl Field for bool {
    fn put(&self, out: &mut Vec<u8>) {
        out.push(u8::from(*self));
    }

    fn take(input: &mut &[u8]) -> Self {
        u8::take(input) == 1
    }
}

impl<T: Field> Field for Option<T> {
    fn put(&self, out: &mut Vec<u8>) {
        self.is_some().put(out);
        self.iter().for_each(|field| field.put(out));
    }

    fn take(input: &mut &[u8]) -> Self {
        bool::take(input).then(|| T::take(input))
    }
}

impl<T: Field> Field for Vec<T> {
    fn put(&self, out: &mut Vec<u8>) {
        (self.len() as u64).put(out);
        self.iter().for_each(|item| item.put(out));
    }

    fn take(input: &mut &[u8]) -> Self {
        (0..u64::take(input)).map(|_| T::take(input)).collect()
    }
}

impl Field for String {
    fn put(&self, out: &mut Vec<u8>) {
        self.as_bytes().to_vec().put(out);
    }

    fn take(input: &mut &[u8]) -> Self {
        Self::from_utf8(Vec::take(input)).unwrap()
    }
}

impl<T: Field, const N: usize> Field for [T; N] {
    fn put(&self, out: &mut Vec<u8>) {
        self.iter().for_each(|item| item.put(out));
    }

    fn take(input: &mut &[u8]) -> Self {
        std::array::from_fn(|_| T::take(input))
    }
}
