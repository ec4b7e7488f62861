"""Results as an HTML page, an SVG picture or LaTeX. Nothing here decides a value."""
