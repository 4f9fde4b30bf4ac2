//! Compile databases, compiler profiles and file decoding for cxxq.
