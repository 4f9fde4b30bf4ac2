typedef float Floats __attribute__((vector_size(16)));
typedef int Ints __attribute__((vector_size(16)));
void f(Floats x, Ints n, _Complex float z, _Atomic(short) &atomic) {
  Floats scaled = x * 2.0f + x;
  Ints mask = x < scaled;
  Floats chosen = mask ? x : scaled;
  x[1];
//^^^^ lvalue float
  __imag__ (z * 2.0);
//^^^^^^^^^^^^^^^^^^ prvalue double
  atomic + 1;
//^^^^^^^^^^ prvalue int
  x % x;
//  ^ error: invalid-operands
  z < z;
//  ^ error: invalid-operands
}
