"""Whether the package runs as C extensions or as plain Python."""

from owl_alc.owl import terms

# The build installs all of the extensions or none, so one module speaks for the rest.
COMPILED: bool = not str(terms.__file__).endswith((".py", ".pyc"))

NOTICE = "the engine is not compiled and runs many times slower; reinstall with a C compiler"
