"""
Descriptions: plain values that say how a code was made, with their lengths, dimensions and matrices.

Bounds, witnesses, symmetries, decoders, table workers and certificates all read them. None needs Sage.
"""
