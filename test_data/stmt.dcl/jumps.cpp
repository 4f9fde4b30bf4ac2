void jump(int n) {
  goto end;
//^ error: jump-past-initialization
  int initialized = 0;
end:
  switch (n) {
  case 1:
  case 2 - 1:
//^ error: duplicate-case
    break;
  }
}
