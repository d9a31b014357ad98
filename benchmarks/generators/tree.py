"""The backbone of a generated hierarchy."""

from random import Random

from benchmarks.generators.owl import Node, cls


class Tree:
    """A random recursive tree of bounded depth: a few wide classes, and many leaves.

    Classes are numbered from the root, 0, and each comes after its parent.
    """

    def __init__(self, name: str, size: int, max_depth: int, random: Random) -> None:
        self.name = name
        self.size = max(size, 2)
        self.random = random
        self.parent = [0]
        self.depth = [0]
        self.children: list[list[int]] = [[] for _ in range(self.size)]
        for child in range(1, self.size):
            parent = random.randrange(child)
            while self.depth[parent] >= max_depth:
                parent = random.randrange(child)
            self.parent.append(parent)
            self.depth.append(self.depth[parent] + 1)
            self.children[parent].append(child)
        self.weight = [1] * self.size  # the size of each subtree
        for child in range(self.size - 1, 0, -1):
            self.weight[self.parent[child]] += self.weight[child]

    def __getitem__(self, number: int) -> Node:
        return cls(f"{self.name}{number or ''}")

    def pick(self, depth: int) -> int:
        """A class at that depth or above, chosen by the size of its subtree."""
        number = self.random.randrange(1, self.size)
        while self.depth[number] > depth:
            number = self.parent[number]
        return number

    def below(self, number: int) -> int:
        """A child, chosen by the size of its subtree, or the class itself if it has none."""
        children = self.children[number]
        if not children:
            return number
        return self.random.choices(children, [self.weight[child] for child in children])[0]

    def aunt(self, number: int) -> int | None:
        """An earlier class of the parent's generation, to be a second parent, if one is found."""
        parent = other = self.parent[number]
        steps = min(self.random.randint(1, 4), self.depth[parent])
        for _ in range(steps):
            other = self.parent[other]
        for _ in range(steps):
            other = self.below(other)
        return other if other != parent and other < number else None
