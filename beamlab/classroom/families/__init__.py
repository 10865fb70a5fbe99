"""Families of problems: each is a function and its ranges, as `explore` takes, and its questions."""
