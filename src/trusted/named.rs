//! Enums whose variants have names in files, flags and reports.

/// Defines such an enum, with each name beside its variant, the method `name` and `FromStr`.
macro_rules! named {
    (
        $(#[$doc:meta])*
        pub enum $enum:ident { $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)* }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $enum { $($(#[$variant_doc])* $variant,)* }

        impl $enum {
            pub(crate) const VARIANTS: &[Self] = &[$(Self::$variant),*];

            /// Its name in JSON, on the command line and in the manual.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }

        impl std::str::FromStr for $enum {
            type Err = crate::trusted::Error;

            /// Takes a [name](Self::name), in any letter case. The error lists the names.
            fn from_str(given: &str) -> Result<Self, Self::Err> {
                let mut variants = Self::VARIANTS.iter().copied();
                variants.find(|variant| variant.name().eq_ignore_ascii_case(given)).ok_or_else(|| {
                    let what = crate::trusted::in_words(stringify!($enum));
                    let names = [$($name),*].join(", ");
                    let cause = format!("the {what} is one of {names}, not {given:?}");
                    Self::Err::InvalidArgument(cause)
                })
            }
        }
    };
}
pub(crate) use named;

/// The name of a type as a message has it: `CircuitOutcome` becomes "circuit outcome".
pub(crate) fn in_words(type_name: &str) -> String {
    let mut words = String::new();
    for character in type_name.chars() {
        if character.is_ascii_uppercase() && !words.is_empty() {
            words.push(' ');
        }
        words.push(character.to_ascii_lowercase());
    }
    words
}
