"""Hides a package that takes seconds to import, in every process that loads nbformat.

jsonschema does without it, and loses only a check on web addresses that Jupyter never asks for.
"""

raise ImportError("the tests do without rfc3987_syntax")
