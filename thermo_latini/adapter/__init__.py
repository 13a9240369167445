"""The package inside thermo. This is the only place that touches thermo's private parts."""
