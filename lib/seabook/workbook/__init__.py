"""Finding cases, running them and binding the book. Internal: programs use the ``seabook`` command."""
