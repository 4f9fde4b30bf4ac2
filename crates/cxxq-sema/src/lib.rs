//! The rules of C++ as incremental queries.
