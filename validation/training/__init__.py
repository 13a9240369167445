"""What fits the tables that the package ships."""
