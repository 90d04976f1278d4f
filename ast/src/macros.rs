/// Declares structs that may gain fields, each with a constructor for the parser.
macro_rules! nodes {
    ($($(#[$doc:meta])* $name:ident $(<$a:lifetime>)? { $($(#[$field_doc:meta])* $field:ident: $ty:ty,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        #[non_exhaustive]
        pub struct $name $(<$a>)? {
            $($(#[$field_doc])* pub $field: $ty,)*
        }

        impl $(<$a>)? $name $(<$a>)? {
            #[doc(hidden)]
            #[inline]
            pub const fn new($($field: $ty),*) -> Self {
                Self { $($field),* }
            }
        }
    )*};
}
pub(crate) use nodes;
