"""Steps on paper: as PDF, Word and LaTeX, through pandoc and Typst."""
