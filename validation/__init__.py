"""What makes the package's fitted tables and every accuracy figure. The package never imports it."""
