"""GCHPIP7's routines for many stations at once. Each file is the twin of the original one of its name.

The originals have the listing's labels, and explain the defects and corrections. Tests hold the two together.
"""
