"""The methods: whether each applies to a compound, its parameters, its range and its source."""
