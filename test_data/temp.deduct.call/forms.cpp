template <class T> struct Is;
template <class T> struct Same { using type = T; };
template <class T> struct Box {};
struct Crate : Box<long> {};
template <class T> Is<T> *forward(T &&);
template <class T> Is<T> *unbox(const Box<T> &);
template <class T, int N> Is<T[N]> *array(T (&)[N]);
template <class... T> Is<void(T...)> *all(typename Same<int>::type, T...);
template <class T> void twice(T, T);
int i, three[3];
auto a = forward(i);
//       ^^^^^^^^^^ prvalue Is<int &> *
auto b = unbox(Crate{});
//       ^^^^^^^^^^^^^^ prvalue Is<long> *
auto c = array(three);
//       ^^^^^^^^^^^^ prvalue Is<int[3]> *
auto d = all<long>(1.5, 1, 'c');
//       ^^^^^^^^^^^^^^^^^^^^^^ prvalue Is<void (long, char)> *
void conflict() { twice(1, 2L); }
//                ^ error: no-matching-function
