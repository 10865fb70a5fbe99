"""Displacements, cross-sections, the force method and influence lines."""
