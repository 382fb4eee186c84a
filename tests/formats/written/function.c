#include <stddef.h>

/* C = A B */
void seven(const double A[2][2], const double B[2][2], double C[2][2]) {
    const double m1 = (A[0][0] + A[1][1]) * (B[0][0] + B[1][1]);
    const double m2 = (A[0][1] - A[1][1]) * (B[1][0] + B[1][1]);
    const double m3 = (A[1][0] - A[0][0]) * (B[0][0] + B[0][1]);
    const double m4 = (A[0][0] + A[0][1]) * B[1][1]; // the fourth
    const double m5 = A[0][0] * (B[0][1] - B[1][1]);
    const double m6 = A[1][1] * (B[1][0] - B[0][0]);
    const double m7 = (A[1][0] + A[1][1]) * B[0][0];
    C[0][0] = m1 + m2 - m4;
    C[0][0] += m6;
    C[0][1] = m4 + m5;
    C[1][0] = m6 + m7;
    C[1][1] = m1 + m3 + m5 - m7;
}
