"""The command line: it parses, calls the public functions, prints, plots and reads tables."""
