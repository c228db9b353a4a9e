"""Writes programs around one family of numeric kernels, with inputs made for it.

They have the variables of any Little program, so its shapes can follow a kernel. But
the arrays may be matrices, with `w` + 2 rows of about n elements, or n rows.

The kernels are written in Little. Those that BASIC shares keep to the subset that
`to_basic` translates.
"""
