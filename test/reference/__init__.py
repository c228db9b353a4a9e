"""A second, independent reading of Little: a parser, an interpreter and a C writer.

It assumes a program that type-checks. Tests and benchmarks compare lilac with it.
"""
