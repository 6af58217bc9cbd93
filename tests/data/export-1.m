// "[3, 2] linear code over GF(9)"
C_field<C_root> := ext<GF(3) | Polynomial(GF(3), [1, 0, 1])>;
// The digits of an entry in base 3 are its coefficients in the powers of C_root.
C_matrix := Matrix(C_field, 2, 3, [C_field |
  &+[((x div 3^i) mod 3) * C_root^i : i in [0..1]] : x in [
  1, 0, 3,
  0, 1, 4
]]);
C := LinearCode(C_matrix);
