//! An incremental semantic database for C++.
