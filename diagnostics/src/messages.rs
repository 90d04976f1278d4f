//! Lets a part of minic list what it can say.

/// Declares an enum of messages. Each line has a [`Code`](crate::Code), and then the variants that get this code.
#[macro_export]
macro_rules! messages {
    ($(#[$doc:meta])* $name:ident {
        $($code:ident: $($variant:ident $(($($field:ty),*))? $({ $($named:ident: $ty:ty),* })?),+;)*
    }) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub(crate) enum $name {
            $($($variant $(($($field),*))? $({ $($named: $ty),* })?,)+)*
        }

        impl $name {
            #[allow(dead_code, reason = "only some lists are switched on and off")]
            pub const CODES: &[$crate::Code] = &[$($crate::Code::$code),*];

            pub fn code(&self) -> $crate::Code {
                match self {
                    $($(Self::$variant { .. } => $crate::Code::$code,)+)*
                }
            }
        }
    };
}
