"""How the distance of a code compares with what is possible for its length and dimension."""
