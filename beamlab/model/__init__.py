"""Parts, structures, exact numbers and the checks of input."""
