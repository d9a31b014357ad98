"""The command line. `commands` is the table of commands, each of which has a module here."""
