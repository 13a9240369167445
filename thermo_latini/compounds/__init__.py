"""A liquid's constants, structure, family, groups and ions, each with its origin."""
