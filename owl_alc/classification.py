"""Where pickles of version 1 look for `Classification`."""

from owl_alc.results.classification import Classification as Classification
