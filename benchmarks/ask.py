"""Classify a file, and print that and the instances of each class expression as JSON.

python ask.py FILE EXPRESSION...
"""

import json
import sys

from owl_alc import Reasoner

if __name__ == "__main__":
    reasoner = Reasoner(sys.argv[1])
    result = reasoner.classify().to_dict()
    print(json.dumps(result | {"members": [reasoner.instances(text) for text in sys.argv[2:]]}))
