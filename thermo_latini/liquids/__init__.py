"""The one engine: a liquid as k(T, P, composition), with its range, warnings and interval."""
