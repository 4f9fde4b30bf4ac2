struct Open; struct Handle { operator int *(); };
struct Odd { void operator delete(void *, int); };
void f(Handle handle, Open *open, Odd *odd, void (*function)()) {
  delete[] handle;
//^^^^^^^^^^^^^^^ prvalue void
  ::delete odd;
  delete open;
//^^^^^^ warning: delete-incomplete
  delete odd;
//^^^^^^ error: no-deallocation-function
  delete function;
//^^^^^^ error: invalid-operand
  int array[1];
  delete array;
//^^^^^^ error: invalid-operand
}
