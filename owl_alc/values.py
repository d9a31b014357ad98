"""Where pickles of version 1 look for `Literal`."""

from owl_alc.owl.literal import Literal as Literal
