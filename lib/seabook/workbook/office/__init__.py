"""Reports as Word and Excel files. These modules are imported only when such a file is asked for."""
