"""Where pickles of version 1 look for `LeftOut`."""

from owl_alc.session.left_out import LeftOut as LeftOut
