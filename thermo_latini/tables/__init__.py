"""Reading and writing users' files: their forms, headings and units."""
