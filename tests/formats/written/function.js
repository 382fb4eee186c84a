function seven(A, B) {
  const [[a11, a12], [a21, a22]] = A;
  const [[b11, b12], [b21, b22]] = B;
  const m1 = (a11 + a22) * (b11 + b22), m2 = (a12 - a22) * (b21 + b22);
  const m3 = (a21 - a11) * (b11 + b12);
  let m4 = (a11 + a12) * b22;
  let m5 = a11 * (b12 - b22);
  let m6 = a22 * (b21 - b11);
  let m7 = (a21 + a22) * b11;
  return [[m1 + m2 - m4 + m6, m4 + m5], [m6 + m7, m1 + m3 + m5 - m7]];
}
