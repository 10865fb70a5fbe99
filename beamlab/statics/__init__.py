"""Stability, reactions, internal forces, extremes and inverse problems."""
