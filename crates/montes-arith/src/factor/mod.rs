//! Factoring integers with a bounded amount of work.
