"""Reading and writing lines, writing all or nothing, and downloading."""
