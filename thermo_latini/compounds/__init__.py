"""From an identifier to constants, structure, family and groups, each with its origin."""
