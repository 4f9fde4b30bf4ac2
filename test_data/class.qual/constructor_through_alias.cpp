template <class T> struct Box {};
struct Widget { Widget(Box<int>); Widget(Box<char>); int size; };
using Alias = Widget;
Alias::Widget(Box<int>) {}
Alias::Widget(Box<char>) : size(1) {}
