//! Kernels for numbers and polynomials that fit machine words.
