//! The C++ preprocessor of cxxq.
