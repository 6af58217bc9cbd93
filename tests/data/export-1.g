LoadPackage("guava");;
C_field := GF(3, 2);;
C_root := Z(3, 2);;
if not IsZero(Value(UnivariatePolynomial(GF(3), [1, 0, 1] * One(GF(3))), C_root)) then
  C_root := Minimum(RootsOfUPol(C_field, UnivariatePolynomial(GF(3), [1, 0, 1] * One(GF(3)))));;
fi;
# The digits of an entry in base 3 are its coefficients in the powers of C_root.
C_matrix := List([
  [1, 0, 3],
  [0, 1, 4]
], row -> List(row,
  x -> Zero(C_field) + ValuePol(CoefficientsQadic(x, 3) * One(C_field), C_root)));;
C := GeneratorMatCode(C_matrix, "[3, 2] linear code over GF(9)", C_field);;
