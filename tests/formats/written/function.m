function C = seven(A, B)
  % Blocks are multiplied in the same way.
  M1 = seven(A(1,1) + A(2,2), B(1,1) + B(2,2));
  M2 = seven(A(1,2) - A(2,2), B(2,1) + B(2,2));
  M3 = seven(A(2,1) - A(1,1), B(1,1) + B(1,2));
  M4 = seven(A(1,1) + A(1,2), B(2,2));
  M5 = seven(A(1,1), B(1,2) - B(2,2));
  M6 = seven(A(2,2), B(2,1) - B(1,1));
  M7 = seven(A(2,1) + A(2,2), B(1,1));
  C = [M1 + M2 - M4 + M6, M4 + M5; M6 + M7, M1 + M3 + M5 - M7];
end
