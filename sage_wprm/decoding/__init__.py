"""The decoding algorithms. They read descriptions, work on arrays, and need neither Sage nor the searches."""
