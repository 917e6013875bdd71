//! Lang-X and Landin's notation, parsed by linear reduction into applicative expressions.
