//! Code points, and ranges, sequences and mappings of them.

