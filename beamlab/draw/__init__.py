"""Sketches and diagrams."""
