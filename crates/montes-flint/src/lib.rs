//! The declarations of FLINT, and what the build chose. Only `montes-arith` uses this crate.

#![allow(nonstandard_style, unnecessary_transmutes, unsafe_op_in_unsafe_fn, clippy::all)]

pub use libc::{
    FILE, c_char, c_double, c_int, c_long, c_longlong, c_schar, c_short, c_uchar, c_uint, c_ulong,
    c_ulonglong, c_ushort, c_void, pthread_mutex_t, size_t, ssize_t,
};

pub type __va_list_tag = u64;

include!(env!("MONTES_FLINT_BINDINGS"));

/// The series of FLINT that these declarations describe, such as `3.6`.
pub const SERIES: &str = env!("MONTES_FLINT_SERIES");

/// Where this FLINT comes from, and which processors it serves.
pub const ORIGIN: &str = env!("MONTES_FLINT_ORIGIN");

/// The x86 extensions that this FLINT was compiled to use, separated by commas.
pub const EXTENSIONS: &str = env!("MONTES_FLINT_EXTENSIONS");
