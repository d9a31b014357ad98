"""From a path or URL to documents, and back: decoding, imports, catalogs, downloads, saving."""
