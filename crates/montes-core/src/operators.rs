//! Arithmetic operators for the elements of any field.

/// The four operators on references to the elements of a field, from its `checked_` methods.
#[macro_export]
macro_rules! operators {
    ($Type:ty) => {
        $crate::operators!($Type: Add add checked_add, Sub sub checked_sub, Mul mul checked_mul, Div div checked_div);
    };
    ($Type:ty: $($Op:ident $op:ident $checked:ident),*) => {$(
        impl std::ops::$Op for &$Type {
            type Output = $Type;
            #[track_caller]
            fn $op(self, other: &$Type) -> $Type {
                match self.$checked(other) {
                    Ok(result) => result,
                    Err(error) => panic!("{error}"),
                }
            }
        }
    )*};
}
