"""The formats of graphs without an embedding, which are only read."""
