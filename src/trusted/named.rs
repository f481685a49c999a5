//! Enums whose variants have names in files, flags and reports.

/// Defines such an enum, with each name beside its variant, and the method `name`.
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
            #[allow(dead_code, reason = "not every one is ever looked up by its name")]
            pub(crate) const VARIANTS: &[Self] = &[$(Self::$variant),*];

            /// Its name in JSON, on the command line and in the manual.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}
pub(crate) use named;
