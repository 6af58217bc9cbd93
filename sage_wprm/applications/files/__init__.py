"""Matrices from files. Only ``codes`` and ``fields`` know Sage."""
