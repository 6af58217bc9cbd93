"""Users' files. Only ``codes`` and ``fields`` know Sage."""
