//! Plain and general forms.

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

/// A list whose elements are all plain, or else all general. [`Self::iter`] reads either as general.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Forms<'a, Plain, General> {
    /// No element needs more than the plain form.
    Plain(&'a [Plain]),
    /// Some element does.
    General(&'a [General]),
}

impl<'a, Plain: Copy, General: Copy + From<Plain>> Forms<'a, Plain, General> {
    /// The elements, in the general form.
    #[inline]
    pub fn iter(
        self,
    ) -> impl ExactSizeIterator<Item = General> + DoubleEndedIterator + Clone + use<'a, Plain, General> {
        let length = match self {
            Self::Plain(elements) => elements.len(),
            Self::General(elements) => elements.len(),
        };
        (0..length).map(move |index| match self {
            Self::Plain(elements) => elements[index].into(),
            Self::General(elements) => elements[index],
        })
    }
}
