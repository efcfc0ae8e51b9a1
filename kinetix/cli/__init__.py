"""The `kinetix` command: one module a command. They parse, call the library and print."""
