"""Reads an answer, judges it, and finds the mistake behind it."""
