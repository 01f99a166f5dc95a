"""Per study: its typed inputs, its figures and tables, and the glue between them and the kernels."""
