"""Exact verification of fast matrix multiplication schemes.

>>> import fmm_verify
>>> u, v, w = fmm_verify.construct("2x2x2").arrays()
>>> fmm_verify.verify(u, v, w).verdict
'valid'

A verdict is a proof: there is no tolerance and no sampling. Rings are named as on the command line: "Q", "Z",
"GF(2)", "Z/4", "Q(i)" or "Q[X]/(X^2-3)".
"""
from ._comparing import Comparison, Witness, classify, compare
from ._core import Error, NoLift
from ._core import version as _version
from ._scheme import Equation, Report, Scheme, Statistics, construct, parse, read, read_all, verify
from ._tracing import Entry, trace

__version__ = _version
__all__ = [
    "Comparison",
    "Entry",
    "Equation",
    "Error",
    "NoLift",
    "Report",
    "Scheme",
    "Statistics",
    "Witness",
    "classify",
    "compare",
    "construct",
    "parse",
    "read",
    "read_all",
    "trace",
    "verify",
]
