//! The declarations of a C++ translation unit, and their position-free form.
