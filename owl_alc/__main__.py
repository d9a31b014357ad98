"""`python -m owl_alc`."""

from owl_alc.cli.main import start

if __name__ == "__main__":
    start()
