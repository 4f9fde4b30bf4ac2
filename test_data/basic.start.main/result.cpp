namespace other { static void main(); }
void main() {}
//   ^ error: invalid-main
