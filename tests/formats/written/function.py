import numpy as np


def seven(A, B):
    """Seven products."""
    (p, q), (r, s) = A
    m = [0] * 7
    m[0] = (p + s) * (B[0][0] + B[1][1])
    m[1] = (q - s) * (B[1][0] + B[1][1])
    m[2] = (r - p) * (B[0][0] + B[0][1])
    m[3] = (p + q) * B[1, 1]
    m[4] = p * (B[0][1] - B[1][1])  # the fifth
    m[5] = s * (B[1][0] - B[0][0])
    m[6] = (r + s) * B[0][0]
    return np.array([[m[0] + m[1] - m[3] + m[5], m[3] + m[4]], [m[5] + m[6], m[0] + m[2] + m[4] - m[6]]])
