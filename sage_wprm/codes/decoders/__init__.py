"""The decoders as Sage sees them. The algorithms are in :mod:`sage_wprm.decoding`."""
