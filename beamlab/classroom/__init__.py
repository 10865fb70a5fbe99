"""Sliders, exercises, the checking of answers and home problems."""
