namespace case1 {
const double d = 2.0;
int a[(int)d];
//    ^ warning: folded-array-bound
}
