"""Derivations as data, and Markdown and HTML from them."""
