"""`python -m thermo_latini` runs the command line."""

from thermo_latini.cli.app import main

if __name__ == "__main__":
    main()
