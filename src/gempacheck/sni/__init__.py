"""The standard as small pure functions and data tables. An edition is a value passed in; no pandas, no I/O.

Equation and table numbers in docstrings are those of SNI 1726:2019. Units are kN, m, s and g.
"""
