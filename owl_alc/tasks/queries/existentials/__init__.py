"""Every C ⊑ ∃P.D between names: bounds read off the engine's models, and tests between them."""

from librt.vecs import vec
from mypy_extensions import i64

# By the place of a property among those asked: the lowest D with C ⊑ ∃P.D, if there are any.
# Compiled code cannot make such an alias itself.
Fillers = dict[int, vec[i64]]
