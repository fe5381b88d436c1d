"""Outside readers for the exported files."""
