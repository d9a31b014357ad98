"""The Manchester syntax: expressions, axioms on one line, and whole documents.

The parser is written by hand. It needs the kinds of names as it goes, and a query may cost a
few milliseconds in all, where importing a parser generator and building a grammar cost far more.
"""
